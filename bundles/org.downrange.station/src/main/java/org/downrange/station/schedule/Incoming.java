package org.downrange.station.schedule;

import java.util.List;
import java.util.Map;
import org.downrange.schedule.Schedule;
import org.downrange.schedule.Span;
import org.downrange.station.pass.Pass;

/**
 * The passes that a schedule or an orbit gives, and what was understood of it.
 *
 * @param spacecraft its name in the file, if all the passes go to one peer that has another
 * @param facts for the operator, a line each
 * @param replaces the time in which replacing takes out the peers' old passes
 * @param leftOut the number of rows for each reason
 * @param peers the keys of those that it speaks for
 */
public record Incoming(
    String format,
    String zone,
    String spacecraft,
    List<String> facts,
    Span span,
    Span replaces,
    Map<String, Integer> leftOut,
    List<String> peers,
    List<Pass> passes,
    Schedule.Ending ending,
    List<String> warnings) {
  Incoming withPasses(List<Pass> others) {
    return new Incoming(
        format, zone, spacecraft, facts, span, replaces, leftOut, peers, others, ending, warnings);
  }
}
