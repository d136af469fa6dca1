package org.downrange.capture.frame;

/**
 * Where frames were captured.
 *
 * @param carries the filter name of the protocol that the link is known to carry, or its framing,
 *     or empty
 */
public record Interface(int linkType, String name, String carries) {
  public static final int RAW_IP = 101;

  /** LINKTYPE_USER0, which stands here for one PDU with nothing around it. */
  public static final int BARE = 147;

  /** What the octets between a recording's units are said to carry. */
  public static final String UNFRAMED = "unframed";

  /** How a recording's interface description says what the link carries. */
  static final String DESCRIPTION = "Downrange link carrying ";
}
