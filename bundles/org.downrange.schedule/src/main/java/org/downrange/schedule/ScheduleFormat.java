package org.downrange.schedule;

import java.io.IOException;

/** One program's way of writing a schedule. Formats are services, and are told apart by content. */
public interface ScheduleFormat {
  /** Reads the file and says so, or else leaves the builder as it was. */
  boolean read(InputFile file, ScheduleBuilder schedule) throws IOException;

  /** Whether it is tried only after the formats of particular programs. */
  default boolean isGeneral() {
    return false;
  }
}
