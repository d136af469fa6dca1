package org.downrange.schedule.orbit;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Spacecraft;
import org.downrange.wire.Words;

/** Reads two-line element sets, each with or without a line for its name. */
final class TwoLines {
  private static final int LENGTH = 69;
  private static final String NUMBER = "[ \\dA-Za-z][ \\d]{3}\\d";

  private TwoLines() {}

  static boolean recognises(InputFile file) {
    return file.hasLine("1 +[\\dA-Z]\\d{0,4}[UCS] .*\\d\\d[ \\d]{3}\\.\\d{8}");
  }

  static List<Orbit> read(InputFile file) throws IOException {
    List<Orbit> orbits = new ArrayList<>();
    String name = "";
    String first = "";
    int number = 0;
    for (String written : file.lines()) {
      String line = written.strip();
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      try {
        if (!first.isEmpty()) {
          orbits.add(orbit(name, first, checked(line, '2')));
          first = "";
          name = "";
        } else if (line.matches("[12] .{40,}") || line.matches("1( " + NUMBER + ".*)?")) {
          first = checked(line, '1');
        } else {
          name = line.replaceFirst("^0 +", "");
        }
      } catch (IllegalArgumentException | DateTimeException e) {
        throw file.fault("line " + number + ": " + Words.cause(e));
      }
    }
    if (!first.isEmpty()) {
      throw file.fault("the last element set has no second line");
    }
    return orbits;
  }

  private static String checked(String line, char which) {
    if (line.charAt(0) != which) {
      throw new IllegalArgumentException("line " + which + " of an element set is missing");
    } else if (line.length() < LENGTH || (line.length() > LENGTH && line.charAt(LENGTH) != ' ')) {
      throw new IllegalArgumentException(
          "a TLE's line has 69 characters, and this has "
              + line.length()
              + "; it is cut short, or its spaces were changed");
    }
    int sum =
        line.chars()
            .limit(LENGTH - 1)
            .map(c -> c == '-' ? 1 : c >= '0' && c <= '9' ? c - '0' : 0)
            .sum();
    if (line.charAt(LENGTH - 1) != '0' + sum % 10) {
      throw new IllegalArgumentException(
          "the checksum should be " + sum % 10 + ", so the line is damaged");
    }
    return line;
  }

  private static Orbit orbit(String name, String one, String two) {
    if (!catalogue(one).equals(catalogue(two))) {
      throw new IllegalArgumentException("the two lines are of different spacecraft");
    }
    OrbitFile.requireSgp4Type(one.substring(62, 63).strip());
    int year = (int) field(one.substring(18, 20), "year");
    double day = field(one.substring(20, 32), "epoch");
    Instant epoch =
        LocalDate.ofYearDay(year + (year < 57 ? 2000 : 1900), (int) day)
            .atStartOfDay(ZoneOffset.UTC)
            .toInstant()
            .plusNanos(Math.round(day % 1 * 86_400e6) * 1000);
    String drag =
        one.charAt(53)
            + "."
            + one.substring(54, 59).replace(' ', '0')
            + "e"
            + one.substring(59, 61).replace(' ', '0');
    return new Orbit(
        name,
        catalogue(one),
        epoch,
        field(two.substring(52, 63), "mean motion"),
        field("." + two.substring(26, 33).replace(' ', '0'), "eccentricity"),
        field(two.substring(8, 16), "inclination"),
        field(two.substring(17, 25), "node"),
        field(two.substring(34, 42), "argument of perigee"),
        field(two.substring(43, 51), "mean anomaly"),
        field(drag, "BSTAR"));
  }

  /** Past 99999 the first digit is a letter, of which I and O are skipped. */
  private static String catalogue(String line) {
    String digits = line.substring(2, 7).strip().toUpperCase(Locale.ROOT);
    int letter = digits.isEmpty() ? -1 : "ABCDEFGHJKLMNPQRSTUVWXYZ".indexOf(digits.charAt(0));
    return Spacecraft.key(letter < 0 ? digits : (letter + 10) + digits.substring(1));
  }

  private static double field(String text, String name) {
    return OrbitFile.number(text.strip(), name);
  }
}
