package org.downrange.station.service;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.downrange.wire.Octets;

/**
 * Lends the packets of one peer to a client that speaks the protocol itself, as the conformance
 * tester does. The link's layers, rate and passes still apply, and other peers go on as before.
 */
public interface LoanService {
  /** A loan ends by itself when its client has made no call for this long. */
  Duration LEASE = Duration.ofSeconds(20);

  /** The longest that {@link #take} waits. */
  Duration LONGEST_WAIT = Duration.ofSeconds(1);

  /** The most packets that may wait to leave, and the most that wait to be taken. */
  int MOST_PACKETS = 20_000;

  /**
   * A peer that is lent.
   *
   * @param rate the most bits a second that go to it, or 0 for no limit
   * @param commanded whether {@link #commandSend} can have it send a file
   * @param now the station's clock, in nanoseconds
   */
  record Loan(long number, String peer, long rate, boolean commanded, long now) {}

  /** A packet that has left or arrived, with the time of that on the station's clock. */
  record Packet(boolean sent, long time, Octets octets) {}

  /** All that has crossed since the last call, up to a time on the station's clock. */
  record Crossed(long now, List<Packet> packets) {}

  /** Borrows a remote CFDP entity, whose packets are bare PDUs. Its queue waits meanwhile. */
  Loan borrowEntity(Long entity) throws IOException;

  /** Borrows a host of an SCPS-TP endpoint (whole IP packets), or a CAT_TP peer (PDUs). */
  Loan borrowHost(String endpoint, String host) throws IOException;

  /** Queues packets, which leave in order as the link allows. */
  void send(long loan, List<Octets> packets) throws IOException;

  /** Takes what has crossed, after waiting for so long if nothing has. */
  Crossed take(long loan, Duration wait) throws IOException;

  /** Has the peer's profile command it to send a file, which it keeps. */
  void commandSend(long loan, String file, String name, boolean acknowledged) throws IOException;

  /** Ends a loan, and drops what has not left. One that has ended already is no error. */
  void giveBack(long loan) throws IOException;
}
