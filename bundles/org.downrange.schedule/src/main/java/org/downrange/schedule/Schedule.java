package org.downrange.schedule;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.downrange.wire.Words;

/**
 * What was understood of a file.
 *
 * @param zone which zone its times are in, and how that is known
 * @param leftOut the number of rows for each reason
 * @param span that of its rows, the cancelled ones included
 * @param days the whole days, in the file's zone, on which those rows start
 * @param namesPeers whether a column names each row's spacecraft, which may then be a peer
 * @param warnings what was read on an assumption, or passed over
 */
public record Schedule(
    String format,
    String zone,
    List<ScheduledPass> passes,
    Map<String, Integer> leftOut,
    Span span,
    Span days,
    boolean namesPeers,
    Ending ending,
    List<String> warnings) {
  /** What shows that the file is whole. */
  public enum Ending {
    /** Its format marks its end. */
    MARKED,
    /** Its last line is whole, but more may have been meant. */
    LINE_BREAK,
    /** Nothing: its last line has no line break. */
    OPEN,
    /** Its last line has no line break, and less in it than the others. */
    CUT
  }

  /** The spacecraft that it names. */
  public List<String> spacecraft() {
    return Spacecraft.distinct(passes.stream().map(ScheduledPass::spacecraft));
  }

  /** Such as "2 cancelled, 1 rejected". */
  public static String words(Map<String, Integer> leftOut) {
    return leftOut.entrySet().stream()
        .map(each -> Words.grouped(each.getValue()) + " " + each.getKey())
        .collect(Collectors.joining(", "));
  }
}
