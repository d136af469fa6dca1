package org.downrange.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.downrange.wire.WindowsNames;

/** Gives a file the name that a peer chose, without leaving the folder or replacing anything. */
final class SafeNames {
  private SafeNames() {}

  /**
   * Moves the file, and returns where to. A taken name gets a number, unless the contents are the
   * same.
   */
  static Path move(Path file, Path folder, String name, String fallback) throws IOException {
    List<String> steps =
        Arrays.stream(name.split("[/\\\\]", -1))
            .filter(step -> !step.matches("[. ]*"))
            .map(step -> step.replaceAll("\\p{Cc}", "_"))
            .map(step -> WindowsNames.APPLY ? WindowsNames.repaired(step) : step)
            .toList();
    Path parent = folder;
    for (String step : steps.subList(0, Math.max(0, steps.size() - 1))) {
      Path next = parent.resolve(step);
      for (int copy = 2;
          exists(next) && !Files.isDirectory(next, LinkOption.NOFOLLOW_LINKS);
          copy++) {
        next = parent.resolve(numbered(step, copy));
      }
      parent = Files.createDirectories(next);
    }
    String last = steps.isEmpty() ? fallback : steps.get(steps.size() - 1);
    Path target = parent.resolve(last);
    for (int copy = 2; exists(target); copy++) {
      if (Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
          && Files.size(target) == Files.size(file)
          && Files.mismatch(file, target) < 0) {
        return target;
      }
      target = parent.resolve(numbered(last, copy));
    }
    return Files.move(file, target);
  }

  private static boolean exists(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  private static String numbered(String name, int copy) {
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return name.substring(0, dot) + " (" + copy + ")" + name.substring(dot);
  }
}
