package org.downrange.wire;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Writes quantities and other people's text for a reader. */
public final class Words {
  private static final List<String> SIZES = List.of("B", "KiB", "MiB", "GiB", "TiB");
  private static final List<String> RATES = List.of("bit/s", "kbit/s", "Mbit/s", "Gbit/s");

  private Words() {}

  public static String size(long octets) {
    return scaled((double) octets, 1024, SIZES);
  }

  public static String rate(double bitsPerSecond) {
    return scaled(bitsPerSecond, 1000, RATES);
  }

  public static String duration(Duration time) {
    long seconds = time.toSeconds();
    if (seconds < 1) {
      return time.toMillis() + " ms";
    } else if (seconds < 10) {
      return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1e3).replace(".0 ", " ");
    } else if (seconds < 60) {
      return seconds + " s";
    } else if (seconds < 3600) {
      return seconds / 60 + " min" + (seconds % 60 == 0 ? "" : " " + seconds % 60 + " s");
    }
    return seconds / 3600 + " h" + (seconds / 60 % 60 == 0 ? "" : " " + seconds / 60 % 60 + " min");
  }

  /** A count with its noun, such as "1 gap" or "3 gaps". */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A number with commas between its thousands. A format would first load the locale's data. */
  public static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Escapes what would break a line, steer a terminal or reverse the text around it. */
  public static String printable(String text) {
    // Not by a pattern, which is too slow for every cell that is painted.
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isISOControl(letter)
          || (letter >= 0x2028 && letter <= 0x202E)
          || (letter >= 0x2066 && letter <= 0x2069)) {
        shown.append(String.format("\\u%04x", (int) letter));
      } else {
        shown.append(letter);
      }
    }
    return shown.toString();
  }

  /** The cause of a failure. Java leaves it out of the commonest file errors. */
  public static String cause(Throwable failure) {
    if (failure instanceof FileSystemException file && file.getReason() == null) {
      String reason = "it cannot be used";
      if (file instanceof NoSuchFileException) {
        reason = "no such file or folder";
      } else if (file instanceof AccessDeniedException) {
        reason = "permission denied";
      } else if (file instanceof FileAlreadyExistsException) {
        reason = "a file of that name is in the way";
      } else if (file instanceof NotDirectoryException) {
        reason = "not a folder";
      } else if (file instanceof DirectoryNotEmptyException) {
        reason = "the folder is not empty";
      }
      return file.getFile() + ": " + reason;
    }
    return requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  private static String scaled(double quantity, int step, List<String> units) {
    double value = quantity;
    int unit = 0;
    while (value >= 999.5 && unit < units.size() - 1) {
      value /= step;
      unit++;
    }
    // Not by a format, which is too slow for a thousand rows five times a second.
    long tenths = Math.round(value * 10);
    return (unit == 0 || value >= 99.95
            ? Long.toString(Math.round(value))
            : tenths / 10 + "." + tenths % 10)
        + " "
        + units.get(unit);
  }
}
