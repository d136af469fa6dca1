package org.downrange.station.internal.journal;

/** The octets that crossed in one sample. */
public record OctetCounts(long sent, long received, long resent) {
  public static final OctetCounts NONE = new OctetCounts(0, 0, 0);

  public OctetCounts plus(OctetCounts more) {
    return new OctetCounts(sent + more.sent, received + more.received, resent + more.resent);
  }
}
