package org.downrange.capture.framing;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.downrange.spacelink.frame.FrameType;
import org.jspecify.annotations.Nullable;

/** What a recording or a flow is made of. */
public enum Kind {
  TM(FrameType.TM),
  AOS(FrameType.AOS),
  USLP(FrameType.USLP),
  TC(FrameType.TC),
  PACKETS(null),
  PDUS(null);

  static final Set<Kind> FRAMES = Collections.unmodifiableSet(EnumSet.range(TM, TC));

  private final @Nullable FrameType type;

  Kind(@Nullable FrameType type) {
    this.type = type;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return this == PACKETS ? "Packets" : this == PDUS ? "CFDP PDUs" : name() + " frames";
  }

  public boolean isFrame() {
    return type != null;
  }

  /** Whether its frames have no length field. */
  boolean isFixed() {
    return this == TM || this == AOS;
  }

  FrameType type() {
    return Objects.requireNonNull(type);
  }
}
