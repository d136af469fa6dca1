package org.downrange.ui.widgets;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;

/** Colours for what we paint ourselves, chosen to suit the theme of the control they go on. */
public enum Palette {
  TEXT(0x1c232b, 0xe8ebef),
  MUTED(0x5c6773, 0xa6b0bb),
  TRACK(0xd5dbe2, 0x565d66),
  SELECTED(0xd4e5fb, 0x2c4a70),
  ACTIVE(0x2f7fe0, 0x4f9bf5),
  GOOD(0x2a9d5c, 0x3dbb75),
  CAUTION(0xe09a1f, 0xf0b13f),
  BAD(0xd93a30, 0xff6b61),
  /** What an alarm is written on. */
  ALARM(0xffd9d4, 0x6e2620);

  private final int light;
  private final int dark;

  Palette(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  public Color on(Control control) {
    Color background = control.getBackground();
    int rgb =
        background.getRed() + background.getGreen() + background.getBlue() < 384 ? dark : light;
    return new Color(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
  }
}
