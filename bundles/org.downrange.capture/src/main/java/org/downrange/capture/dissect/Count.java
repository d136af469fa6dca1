package org.downrange.capture.dissect;

import java.nio.ByteBuffer;

/**
 * A frame or packet with its place in a channel, by which recordings of one pass are put together.
 *
 * @param bits the width of the count; zero if there is none, or it cannot be trusted
 * @param octets good only for the call; empty for octets of a stream that end no frame
 * @param framing how a transfer frame is read by itself; empty for a packet
 */
public record Count(long channel, long value, int bits, ByteBuffer octets, String framing) {}
