package org.downrange.conformance;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * All that a run found.
 *
 * @param results one for each test of the plan, in its order
 * @param packets every packet, in the order of their numbers
 * @param remarks what else the user should know, such as what could not be cleaned up
 */
public record RunRecord(
    Plan plan,
    Instant started,
    Duration duration,
    List<Result> results,
    List<Packet> packets,
    List<String> remarks,
    boolean cancelled) {
  public RunRecord {
    results = List.copyOf(results);
    packets = List.copyOf(packets);
    remarks = List.copyOf(remarks);
  }

  public Packet packet(int number) {
    return packets.get(number - 1);
  }

  public long count(Verdict verdict) {
    return results.stream().filter(each -> each.verdict() == verdict).count();
  }
}
