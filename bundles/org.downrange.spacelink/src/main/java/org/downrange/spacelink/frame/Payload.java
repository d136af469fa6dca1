package org.downrange.spacelink.frame;

import org.downrange.spacelink.layer.Checks;

/** What a link's frames carry. */
public enum Payload {
  SPACE_PACKETS,
  ENCAPSULATION_PACKETS,
  /** One PDU to a frame, or to a run of segments. */
  BARE_UNITS;

  /** USLP's protocol ID for it. */
  int protocolId() {
    return this == BARE_UNITS ? DataField.MISSION_SPECIFIC : DataField.PACKETS;
  }

  void check(FrameSettings settings) {
    Checks.that(
        this != BARE_UNITS || settings.type() == FrameType.TC || settings.type() == FrameType.USLP,
        settings.type()
            + " frames carry packets, so the link needs Space Packets or Encapsulation Packets");
  }
}
