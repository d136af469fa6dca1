package org.downrange.schedule;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file may leave unsaid.
 *
 * @param spacecraft the one whose passes are wanted, or empty
 * @param peerNames what the operator's peer is called, which may tell a spacecraft from a site
 * @param zone that of the times for which the file states none
 * @param encoding that of a file that is not Unicode
 * @param now what relative times count from
 */
public record Assumptions(
    String spacecraft,
    List<String> peerNames,
    @Nullable ZoneId zone,
    DateOrder dates,
    @Nullable Charset encoding,
    Instant now) {
  public static Assumptions none(Instant now) {
    return new Assumptions("", List.of(), null, DateOrder.UNKNOWN, null, now);
  }
}
