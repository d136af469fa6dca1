package org.downrange.station.schedule;

import org.downrange.station.pass.Times;

/**
 * What a schedule file may leave unsaid. Each text may be empty.
 *
 * @param peer the key of the peer that the passes are for
 * @param spacecraft the one that is wanted, of several
 * @param zone that of the times for which the file states none
 * @param encoding that of a file that is not Unicode
 */
public record ImportOptions(
    String peer, String spacecraft, String zone, Times.DateOrder dates, String encoding) {
  public static ImportOptions of(String peer) {
    return new ImportOptions(peer, "", "", Times.DateOrder.UNKNOWN, "");
  }

  public ImportOptions withSpacecraft(String name) {
    return new ImportOptions(peer, name, zone, dates, encoding);
  }
}
