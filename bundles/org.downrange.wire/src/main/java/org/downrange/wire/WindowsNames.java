package org.downrange.wire;

import java.io.File;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names that Windows takes for something other than a file of that name. */
public final class WindowsNames {
  /** Whether this system is bound by them. */
  public static final boolean APPLY = File.separatorChar == '\\';

  private static final Pattern DEVICE =
      Pattern.compile("(?is)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");
  private static final Pattern FORBIDDEN = Pattern.compile("[\\x00-\\x1F<>:\"|?*]");

  private WindowsNames() {}

  /** Why some step of the path cannot name a file there, if one cannot. */
  public static Optional<String> problem(String path) {
    for (String step : path.split("[/\\\\]", -1)) {
      if (FORBIDDEN.matcher(step).find()) {
        return Optional.of("Windows allows no < > : \" | ? * or control character in a name");
      } else if (DEVICE.matcher(step).matches()) {
        return Optional.of("Windows takes " + step + " for a device");
      } else if (!step.matches("\\.\\.?") && (step.endsWith(".") || step.endsWith(" "))) {
        return Optional.of("Windows drops a dot or a space from the end of a name");
      }
    }
    return Optional.empty();
  }

  /** One step of a path, changed as little as lets it name a file there. */
  public static String repaired(String step) {
    String plain = FORBIDDEN.matcher(step).replaceAll("_").replaceFirst("[. ]$", "_");
    return DEVICE.matcher(plain).matches() ? "_" + plain : plain;
  }
}
