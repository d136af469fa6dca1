package org.downrange.spacelink.frame;

/** The formats of transfer frame. */
public enum FrameType {
  TC(1023, 63, 1024),
  TM(1023, 7, 2048),
  AOS(255, 62, 2048),
  USLP(65_535, 62, 65_536);

  private final int lastSpacecraftId;
  private final int lastVirtualChannel;
  private final int longest;

  FrameType(int lastSpacecraftId, int lastVirtualChannel, int longest) {
    this.lastSpacecraftId = lastSpacecraftId;
    this.lastVirtualChannel = lastVirtualChannel;
    this.longest = longest;
  }

  public int lastSpacecraftId() {
    return lastSpacecraftId;
  }

  /** The last channel that can carry data. */
  public int lastVirtualChannel() {
    return lastVirtualChannel;
  }

  public int longest() {
    return longest;
  }
}
