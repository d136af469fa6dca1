package org.downrange.conformance;

import java.time.Duration;
import org.downrange.wire.Octets;

/**
 * One packet of a run, as the protocol under test sees it.
 *
 * @param number counts from 1 through the run, as in its capture
 * @param time since the run began
 * @param outbound whether the tester sent it
 * @param summary what it is, in a few words
 */
public record Packet(int number, Duration time, boolean outbound, Octets octets, String summary) {}
