package org.downrange.station.internal.profile;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * The exchange with a peer that is commanded, and that reports in telemetry, beside its PDUs. As an
 * engine does, it owns no socket, thread or clock. Transfers are named by their numbers.
 */
public interface PeerSession {
  /** A session's settings. */
  interface Plan {
    /** Starts a session, or gives the one that runs these settings if it is of the same kind. */
    PeerSession open(SessionHost ground, @Nullable PeerSession running);

    /** Where {@link SessionHost#passOn} sends to, or null. */
    @Nullable InetSocketAddress passOn();
  }

  void handleTime(long now);

  /** Takes what the link brought, and hands on the PDUs in it. */
  void handlePacket(ByteBuffer packets, Consumer<ByteBuffer> pdus);

  /** Writes the next packet: a command, or a PDU that it has {@code pdus} write. */
  boolean pollPacket(ByteBuffer packet, Predicate<ByteBuffer> pdus);

  long nextDeadline();

  /** Whether it has no command to send or to see confirmed. */
  boolean isSettled();

  /** Whether another file may start now. If not, {@link SessionHost#roomMade} will follow. */
  boolean hasRoom();

  /** Whether a get would be the next to be commanded, and so should leave the queue. */
  boolean hasRoomForGet();

  /** Hears that a file has started on its way to the peer. */
  void started(long transfer, StatusReport report);

  /**
   * Whether a file that has gone out in class 1 is still to be confirmed, by {@link
   * SessionHost#end}.
   */
  boolean willConfirm(StatusReport report);

  /** What the peer said went wrong with a transaction; empty if it said nothing. */
  String explain(TransactionId id);

  /** How long ago anything came from the peer, or null if nothing has. */
  @Nullable Duration sinceHeard();

  /** What is amiss with what comes from the peer; empty if nothing is. */
  String silence();

  /** Hears that a transaction with the peer has its outcome. */
  void concluded(long transfer, StatusReport report);

  /** Hears what the operator did to a transaction that stood as in the report. */
  void acted(StatusReport before, Transfer.Action action);

  /** Throws what {@link #ask} cannot do. */
  void check(RemoteRequest request, SendOptions options);

  /**
   * Carries out a request, or one that {@link #recall} was given, until {@link SessionHost#end}.
   */
  void ask(long transfer, RemoteRequest request, SendOptions options);

  /** Takes the file of an earlier run's get if it comes, but commands nothing. */
  void recall(long transfer, RemoteRequest request, SendOptions options);

  /** Commands the peer to send a file and keep it, for a borrower, who sees to all that follows. */
  void command(RemoteRequest get, boolean acknowledged);

  /** Gives up a request, and stops what it has brought about. */
  void withdraw(long transfer);

  /** Whether any get waits for a file. */
  boolean expectsFiles();

  /** Whether a get asked for this file. */
  boolean askedFor(Body.Metadata metadata);
}
