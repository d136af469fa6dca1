package org.downrange.scps.service;

import org.downrange.scps.mib.Ipv4Address;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * How one datagram is sent.
 *
 * @param source one of the endpoint's addresses, or {@link Ipv4Address#ANY}
 * @param precedence 0 to 15, or null for defDatagramPrecedence
 * @param networkOptions IPv4 options
 * @param typeOfService the three bits of the IPv4 field that follow the precedence
 */
public record DatagramOptions(
    Ipv4Address source,
    @Nullable Integer precedence,
    boolean checksum,
    Octets networkOptions,
    int typeOfService) {
  public static final DatagramOptions DEFAULT =
      new DatagramOptions(Ipv4Address.ANY, null, true, Octets.EMPTY);

  public DatagramOptions {
    if (precedence != null && (precedence < 0 || precedence > 15)) {
      throw new IllegalArgumentException("a precedence is from 0 to 15, not " + precedence);
    }
    if (typeOfService < 0 || typeOfService > 7) {
      throw new IllegalArgumentException("a type of service is from 0 to 7, not " + typeOfService);
    }
    if (networkOptions.length() > 40) {
      throw new IllegalArgumentException(
          "IPv4 allows 40 octets of options, not " + networkOptions.length());
    }
  }

  /** With the normal type of service. */
  public DatagramOptions(
      Ipv4Address source, @Nullable Integer precedence, boolean checksum, Octets networkOptions) {
    this(source, precedence, checksum, networkOptions, 0);
  }
}
