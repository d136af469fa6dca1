package org.downrange.station.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.downrange.capture.frame.HexText;
import org.downrange.model.table.TextFile;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/**
 * SDUs to send one at a time, each when the one before has its answer.
 *
 * @param answerTimeout how long an answer may take, from when its SDU is acknowledged
 */
public record Script(List<Octets> sdus, Duration answerTimeout) {
  public static final int MOST_SDUS = 10_000;
  public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

  public Script {
    sdus = List.copyOf(sdus);
    if (sdus.isEmpty() || sdus.stream().anyMatch(sdu -> sdu.length() == 0)) {
      throw new IllegalArgumentException("a script needs at least one SDU, and none may be empty");
    }
    if (sdus.size() > MOST_SDUS) {
      throw new IllegalArgumentException(
          "a script may have " + Words.count(MOST_SDUS, "SDU") + " at most");
    }
    if (answerTimeout.isNegative() || answerTimeout.isZero() || answerTimeout.toDays() > 365) {
      throw new IllegalArgumentException(
          "the wait for an answer must be more than zero, and a year at most");
    }
  }

  /** Reads one SDU in hex from each line. A comment starts with # or //. */
  public static Script parse(String text, Duration answerTimeout) {
    List<Octets> sdus = new ArrayList<>();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext() && sdus.size() <= MOST_SDUS; number++) {
      String hex = lines.next().split("#|//", 2)[0].replace('\u00A0', ' ');
      try {
        if (!hex.isBlank()) {
          // The comma keeps a first group, as in "0000 12 34", from being taken for a dump's
          // offset.
          sdus.add(HexText.parse("," + hex));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("line " + number + ": " + Words.cause(e), e);
      }
    }
    return new Script(sdus, answerTimeout);
  }

  public static Script read(Path file, Duration answerTimeout) throws IOException {
    try {
      return parse(text(file), answerTimeout);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + Words.cause(e), e);
    }
  }

  /**
   * A script's text, however an editor saved it. Only its comments could suffer from a wrong guess.
   */
  public static String text(Path file) throws IOException {
    byte[] octets = TextFile.octets(file);
    try {
      return TextFile.decode(octets, null, file.toString(), warning -> {});
    } catch (IOException e) {
      return new String(octets, UTF_8);
    }
  }

  /**
   * One line of a connection's transcript.
   *
   * @param number counts the connection's steps from 1
   * @param sdu which of its script's SDUs was sent, from 1; 0 if the peer spoke unasked
   * @param answer empty if none came. Only its first octets, once the transcript is full
   * @param length that of the whole answer
   */
  public record Step(
      long number, int sdu, Octets sent, Octets answer, long length, Duration elapsed) {
    public String sentWords() {
      return sdu == 0 ? "(unasked)" : spaced(sent);
    }

    public String answerWords() {
      return length == 0 ? "(no answer)" : spaced(answer) + (answer.length() < length ? "..." : "");
    }

    private static String spaced(Octets octets) {
      byte[] all = new byte[octets.length()];
      octets.buffer().get(all);
      return HexFormat.ofDelimiter(" ").formatHex(all);
    }
  }
}
