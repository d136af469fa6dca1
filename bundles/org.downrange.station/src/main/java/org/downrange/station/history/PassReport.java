package org.downrange.station.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;

/**
 * What happened with one peer in one pass.
 *
 * @param span the pass in this station's time
 * @param rate what the link offered toward the peer, in bits a second; 0 if nothing says
 * @param files those that ended in the pass, or were under way in it and ended later or not yet
 */
public record PassReport(
    String station,
    PassPeer peer,
    Pass pass,
    Pass.Window span,
    Instant made,
    long rate,
    List<Transfer> files,
    List<Traffic> traffic,
    List<Fault> faults) {
  /**
   * The octets of PDUs or packets that crossed in about a second.
   *
   * @param time when it began, in milliseconds since 1970
   * @param peer the entity ID, or 0 for an endpoint's peer
   * @param resent data that was sent again, or file data that filled a gap here
   */
  public record Traffic(long time, long peer, long sent, long received, long resent) {}

  /** A fault, with its time in milliseconds since 1970. */
  public record Fault(long time, String transaction, String text) {}

  /** Whether the transfer ended within the pass. */
  public boolean endedIn(Transfer file) {
    return file.ended() != null && span.covers(file.ended());
  }

  public List<Transfer> completed() {
    return files.stream().filter(file -> endedIn(file) && file.state().isSuccess()).toList();
  }

  public long failed() {
    return files.stream()
        .filter(file -> endedIn(file) && file.state() == Transfer.State.FAILED)
        .count();
  }

  public long total(ToLongFunction<Traffic> octets) {
    return traffic.stream().mapToLong(octets).sum();
  }

  /** The share of what the uplink could have carried so far that it did; empty with no rate. */
  public OptionalDouble uplinkUse() {
    return use(true, rate, total(Traffic::sent));
  }

  /**
   * In bits a second; 0 unless the pass gives it. The link's own rate limits only what this station
   * sends.
   */
  public long downlinkRate() {
    return pass.direction() == Pass.Direction.UP ? 0 : pass.rate();
  }

  /** As {@link #uplinkUse}, for the other direction. */
  public OptionalDouble downlinkUse() {
    return use(false, downlinkRate(), total(Traffic::received));
  }

  private OptionalDouble use(boolean up, long offered, long octets) {
    Pass.Window window = pass.window(up, peer.lightTime()).orElse(null);
    if (window == null || offered == 0 || !made.isAfter(window.opens())) {
      return OptionalDouble.empty();
    }
    double seconds =
        Duration.between(window.opens(), Collections.min(List.of(made, window.closes()))).toNanos()
            / 1e9;
    return OptionalDouble.of(Math.min(1, 8 * octets / (offered * seconds)));
  }

  public String html() {
    return new PassPage(this).html();
  }
}
