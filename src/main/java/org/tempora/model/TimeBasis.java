package org.tempora.model;

import java.time.ZoneId;

/** The local time in which a profile's hours, days and months are counted. */
public enum TimeBasis implements Coded {
  /** Local standard time all year. */
  STANDARD,
  /** The wall clock, with daylight saving. */
  CLOCK;

  /** The clock by which a place counts a year's hours. */
  public ZoneId clock(ZoneId zone, int year) {
    return this == STANDARD ? StandardTime.of(zone, year) : zone;
  }

  public String description() {
    return this == STANDARD ? "local standard time" : "local clock time (with daylight saving)";
  }
}
