package org.downrange.station.service;

import java.util.ArrayList;
import java.util.List;
import org.downrange.station.Fact;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * One link's layers at one moment.
 *
 * @param problem what is wrong with it now
 * @param longestPdu what its layers can carry; null if they set no limit
 * @param sent each sending layer, from the top down
 * @param received each receiving layer, from the top down
 * @param cop1 FOP-1, unless frames go in bypass
 * @param clcw the last that came, in bypass too
 * @param farm what this end's FARM-1 reports, if it has one
 * @param means how its serial port or each of its SLE services stands
 */
public record LinkDetails(
    String name,
    String carriage,
    @Nullable String problem,
    @Nullable Integer longestPdu,
    List<Layer> sent,
    List<Layer> received,
    @Nullable Cop1 cop1,
    @Nullable Clcw clcw,
    @Nullable Clcw farm,
    List<Means> means) {

  /** A serial port or an SLE service, and its state in words. */
  public record Means(String name, String state) {}

  /**
   * What one layer has done in one direction.
   *
   * @param unit what it counts, in the singular
   * @param count how many good ones it made or took
   */
  public record Layer(String name, String unit, long count, long bytes, List<Drop> drops) {
    public String words() {
      return Words.count(count, unit) + ", " + Words.size(bytes);
    }
  }

  /** What a layer has dropped, or noticed, for one reason. */
  public record Drop(long count, String text) {}

  /**
   * FOP-1.
   *
   * @param state the standard's number for it, from 1 to 6
   * @param vs V(S), the next frame's number
   * @param alert the standard's reason for which it has stopped; null once it starts again
   */
  public record Cop1(
      int state,
      String words,
      boolean suspended,
      int vs,
      int unacknowledged,
      long retransmissions,
      @Nullable String alert,
      long alerts) {
    /** Whether it waits for a CLCW before it sends. */
    public boolean isStarting() {
      return state == 4 || state == 5;
    }

    public boolean isStopped() {
      return state == 6;
    }
  }

  /**
   * A Communications Link Control Word.
   *
   * @param report N(R), the number that the FARM expects next
   */
  public record Clcw(
      int virtualChannel,
      int report,
      boolean lockout,
      boolean waiting,
      boolean retransmit,
      boolean noRf,
      boolean noBitLock,
      int farmB) {
    public String words() {
      String flags =
          (lockout ? ", lockout" : "")
              + (waiting ? ", wait" : "")
              + (retransmit ? ", retransmit" : "")
              + (noRf ? ", no RF" : "")
              + (noBitLock ? ", no bit lock" : "");
      return "N(R) "
          + report
          + (flags.isEmpty() ? ", no flags" : flags)
          + "; channel "
          + virtualChannel
          + ", FARM-B "
          + farmB;
    }
  }

  /** All but the layers, for the operator. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    if (longestPdu != null) {
      facts.add(new Fact("Link", "Longest PDU", Words.count(longestPdu, "octet")));
    }
    means.forEach(each -> facts.add(new Fact("Link", each.name(), each.state())));
    if (cop1 != null) {
      facts.add(new Fact("COP-1", "State", cop1.words() + " (S" + cop1.state() + ")"));
      facts.add(new Fact("COP-1", "V(S)", Integer.toString(cop1.vs())));
      facts.add(new Fact("COP-1", "Unacknowledged", Words.count(cop1.unacknowledged(), "frame")));
      facts.add(new Fact("COP-1", "Sent again", Words.count(cop1.retransmissions(), "frame")));
      facts.add(new Fact("COP-1", "Alerts", Words.grouped(cop1.alerts())));
    }
    if (cop1 != null || clcw != null) {
      facts.add(new Fact("COP-1", "Last CLCW", clcw == null ? "None has come" : clcw.words()));
    }
    if (farm != null) {
      facts.add(new Fact("COP-1", "This end's FARM", farm.words()));
    }
    return facts;
  }
}
