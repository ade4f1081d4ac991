package org.tempora.plants;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tempora.model.Period;
import org.tempora.model.TimeBasis;

/** Adds up one plant's plume over a year, each hour weighted by its emission at the local time. */
public final class PlumeYear {
  private final PlumeRise plume;
  private final ZoneRules clock;
  private final double[] months;
  private final double[] weekdays;
  private final double[] hoursOfDay;
  private final double[] masses = new double[PlumeRise.LAYERS];
  private long day = Long.MIN_VALUE;
  private double ofDay;
  private int offset;
  private long offsetUntil = Long.MIN_VALUE;
  private int hours;

  public PlumeYear(Heights.Need need, int year, TimeBasis basis) {
    this.plume = new PlumeRise(need.stack());
    this.clock = basis.clock(need.zone(), year).getRules();
    Function<Period, double[]> factors =
        period -> requireNonNull(need.timing().get(period)).profile().factors();
    this.months = factors.apply(Period.MONTH);
    this.weekdays = factors.apply(Period.WEEK);
    this.hoursOfDay = factors.apply(Period.HOUR);
  }

  /** Takes hours in order, as seconds since 1970. One without weather is passed over. */
  public void add(long second, @Nullable Air air) {
    if (air == null) {
      return;
    }
    if (second >= offsetUntil) {
      ZoneOffsetTransition next = clock.nextTransition(Instant.ofEpochSecond(second));
      offset = clock.getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
      offsetUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond();
    }
    long local = second + offset;
    if (Math.floorDiv(local, 86_400) != day) {
      day = Math.floorDiv(local, 86_400);
      LocalDate date = LocalDate.ofEpochDay(day);
      ofDay = months[date.getMonthValue() - 1] * weekdays[date.getDayOfWeek().ordinal()];
    }
    plume.spread(air, ofDay * hoursOfDay[Math.floorMod(local, 86_400) / 3600], masses);
    hours++;
  }

  public int hours() {
    return hours;
  }

  public double[] masses() {
    return masses.clone();
  }
}
