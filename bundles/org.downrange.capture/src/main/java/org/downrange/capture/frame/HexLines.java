package org.downrange.capture.frame;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** Reads the units of a log: one to a line, or one to a block of rows that begin with offsets. */
final class HexLines {
  /** A block that reaches this is a dump of a whole file, and is read in parts. */
  static final int LONGEST = 1 << 17;

  private static final int LONGEST_LINE = 8 * LONGEST;

  /** A shorter run among other words is a number or a word. */
  private static final int SHORTEST = 6;

  private static final Pattern ROW =
      Pattern.compile(
          "(?:^|\\s)(?:0[xX])?(\\p{XDigit}{4,15})(?::\\s++|\\s++(?=\\p{XDigit}{2}(?:\\s|$)))(?=\\p{XDigit}{2})");
  private static final int ROW_SEARCHED = 100;

  private final BufferedReader in;
  private final StringBuilder block = new StringBuilder();
  private @Nullable String unread;
  private long blockOctets = -1;
  private long blockTime;
  private String row = "";
  private boolean repeats;
  private long time;
  private long characters;
  private long passed;

  /** One unit, and the words before it with their digits left out. */
  record Line(ByteBuffer octets, long time, String label) {}

  HexLines(InputStream stream, Charset charset) {
    in = new BufferedReader(new InputStreamReader(stream, charset));
  }

  /** UTF-16 shows itself by its mark, or by the zeros of its first characters. */
  static Charset charset(ByteBuffer sample) {
    int first = sample.limit() < 4 ? -1 : sample.getInt(0);
    return first >>> 16 == 0xFFFE || (first & 0x80FF_80FF) == 0
        ? StandardCharsets.UTF_16LE
        : first >>> 16 == 0xFEFF || (first & 0xFF80_FF80) == 0
            ? StandardCharsets.UTF_16BE
            : StandardCharsets.UTF_8;
  }

  static boolean isText(ByteBuffer sample) {
    CharBuffer text = charset(sample).decode(sample.duplicate());
    return text.chars().noneMatch(each -> each < ' ' && "\t\r\n\f\033".indexOf(each) < 0)
        && 2 * text.chars().filter(each -> each < 0x80).count() > text.length();
  }

  /** A log that was cut off and went on may have zeros in it, and a console's any octet. */
  static boolean isMostlyText(ByteBuffer sample) {
    CharBuffer text = charset(sample).decode(sample.duplicate());
    return 4 * text.chars().filter(each -> each >= ' ' && each < 0x7F).count() > 3L * text.length();
  }

  /** How many lines have held no unit. */
  long passed() {
    return passed;
  }

  /** The next unit, or null if none comes before so many characters have been read in all. */
  @Nullable Line next(long mostCharacters) throws IOException {
    while (characters < mostCharacters) {
      String line = unread == null ? readLine() : unread;
      unread = null;
      if (line == null) {
        break;
      }
      LogTime stamp = LogTime.in(line);
      String rest =
          stamp == null
              ? line
              : line.substring(0, stamp.start()) + " | " + line.substring(stamp.end());
      if (continuesBlock(rest)) {
        if (block.length() >= 2 * LONGEST) {
          return flush();
        }
        continue;
      }
      blockOctets = -1;
      if (!block.isEmpty()) {
        unread = line;
        return flush();
      }
      time = stamp == null ? time : stamp.nanoseconds();
      blockTime = time;
      blockOctets = 0;
      if (continuesBlock(rest)) {
        continue;
      }
      blockOctets = -1;
      HexRun run = HexRun.in(rest);
      if (run.digits().length() >= 2 * SHORTEST
          || (!run.digits().isEmpty() && run.digits().equals(line.replace(" ", "")))) {
        String label = rest.substring(0, run.start()).replaceAll("[^\\p{L}<>]+", " ").strip();
        return new Line(
            Octets.ofHex(run.digits()).buffer(),
            time,
            label.substring(0, Math.min(label.length(), 60)));
      }
      passed += line.isBlank() ? 0 : 1;
    }
    return block.isEmpty() ? null : flush();
  }

  /** Takes a row whose offset counts the octets before it. A star stands for rows like the last. */
  private boolean continuesBlock(String line) {
    if (blockOctets < 0) {
      return false;
    }
    if (blockOctets > 0 && line.strip().equals("*")) {
      repeats = true;
      return true;
    }
    String total = line.strip();
    boolean last = blockOctets > 0 && total.matches("\\p{XDigit}{6,8}");
    Matcher found =
        ROW.matcher(line)
            .region(0, Math.min(line.length(), ROW_SEARCHED))
            .useTransparentBounds(true)
            .useAnchoringBounds(false);
    if (!last && !found.find()) {
      return false;
    }
    long offset = Long.parseLong(last ? total : found.group(1), 16);
    while (repeats
        && offset > blockOctets
        && offset - blockOctets <= LONGEST_LINE
        && !row.isEmpty()) {
      append(row);
    }
    repeats = false;
    if (offset == blockOctets && !last) {
      row = HexText.row(line.substring(found.end()));
      append(row);
      return !row.isEmpty();
    }
    return offset == blockOctets;
  }

  private void append(String digits) {
    block.append(digits);
    blockOctets += digits.length() / 2;
  }

  private Line flush() {
    Line line = new Line(Octets.ofHex(block.toString()).buffer(), blockTime, "");
    block.setLength(0);
    return line;
  }

  /** The next line. One that is too long for a unit is cut into several. */
  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    int next = in.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      if (next != 0xFEFF) {
        line.append(next == 0xA0 ? ' ' : (char) next);
      }
      if (line.length() == LONGEST_LINE) {
        break;
      }
    }
    characters += line.length() + 1;
    in.mark(1);
    if (next == '\r' && in.read() != '\n') {
      in.reset();
    }
    return line.indexOf("\033") < 0
        ? line.toString()
        : line.toString().replaceAll("\\e\\[[\\d;]{0,20}m", "");
  }
}
