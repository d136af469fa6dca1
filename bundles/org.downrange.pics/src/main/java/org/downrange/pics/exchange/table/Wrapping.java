package org.downrange.pics.exchange.table;

/** Estimates how a spreadsheet wraps a cell. It errs towards a line too many. */
final class Wrapping {
  private Wrapping() {}

  /** The lines that the text takes in a column as wide as this many digits. */
  static int lines(String text, int digits) {
    double room = digits - 1;
    int lines = 0;
    for (String paragraph : text.lines().toList()) {
      double used = 0;
      lines++;
      for (String word : paragraph.split(" ", -1)) {
        double width = word.codePoints().mapToDouble(Wrapping::width).sum();
        if (used > 0 && used + width > room) {
          lines++;
          used = 0;
        }
        for (used += width; used > room; used -= room) {
          lines++;
        }
        used += width(' ');
      }
    }
    return lines;
  }

  private static double width(int c) {
    if (c >= 0x2E80) {
      return 2.1;
    } else if (" .,;:'|!iljtfrI()/-".indexOf(c) >= 0) {
      return 0.62;
    } else if ("mwMW@%".indexOf(c) >= 0) {
      return 1.65;
    }
    return Character.isUpperCase(c) || c > 0x7F ? 1.25 : 1.02;
  }
}
