package org.tempora.staging;

import org.tempora.model.Coded;

/** Where an ingestion stands. Only staged ones reach a build. */
public enum Status implements Coded {
  /** Archived, and being read. */
  PENDING,
  STAGED,
  /** Read, and it says that there are no data. */
  EMPTY,
  FAILED,
  /** A failure that a later file or reply from the same origin has made good. */
  SUPERSEDED,
  WITHDRAWN;

  /** Whether the same bytes, if they come again, are passed over. */
  public boolean isHeld() {
    return isRead() || this == WITHDRAWN;
  }

  public boolean isRead() {
    return this == STAGED || this == EMPTY;
  }
}
