package org.downrange.scps.service;

import java.nio.ByteBuffer;
import org.downrange.scps.mib.Ipv4Address;
import org.jspecify.annotations.Nullable;

/** One UDP port (section 4, 6.3). No call blocks. */
public interface UdpPort {
  int port();

  /** Sends with the default precedence. */
  default boolean send(TransportAddress to, ByteBuffer data) throws RefusedException {
    return send(to, data, DatagramOptions.DEFAULT);
  }

  /**
   * T-SEND_CONNECTIONLESS_DATA. Returns false, and takes nothing, while the port's queue is full.
   *
   * @throws RefusedException if there is no route, or the datagram exceeds its MTU
   */
  boolean send(TransportAddress to, ByteBuffer data, DatagramOptions options)
      throws RefusedException;

  /** Whether every datagram that it has taken has left. */
  default boolean isDrained() {
    return true;
  }

  /** T-RECEIVE_CONNECTIONLESS_DATA: the next datagram, or null. */
  @Nullable Datagram receive();

  /** T-CONNECTIONLESS_ERROR: the next control message about this port, in words, or null. */
  @Nullable String takeError();

  /**
   * Sets what runs when there is a datagram, an error, room to send again, or nothing left to send.
   */
  void onChange(Runnable callback);

  /** Also receives what is sent to this multicast group. */
  void join(Ipv4Address group) throws RefusedException;

  /** Whether to discard datagrams that have no checksum. */
  void requireChecksum(boolean required);

  /** GET_MAXSIZES: the most data that one datagram without options can take there. */
  int maxSize(Ipv4Address to) throws RefusedException;

  /** GET_SRCADDR: the local address for datagrams that go there. */
  Ipv4Address sourceAddress(Ipv4Address to) throws RefusedException;

  /** T-CONNECTIONLESS_STATUS. */
  Status status();

  /** Frees the port. What is queued to send still leaves. */
  void close();

  /** Octets of user data since the port was opened. */
  record Status(int port, long octetsSent, long octetsReceived) {}
}
