package org.downrange.station.transport;

import java.util.List;

/**
 * What a peer has marked in its stream. Each end is one past the last octet.
 *
 * @param records how many records have ended
 * @param recordEnds the ends of the first {@link #LISTED}
 * @param urgentEnd the end of the latest urgent data, or 0
 */
public record Boundaries(long records, List<Long> recordEnds, long urgentEnd) {
  public static final int LISTED = 1000;
  public static final Boundaries NONE = new Boundaries(0, List.of(), 0);
}
