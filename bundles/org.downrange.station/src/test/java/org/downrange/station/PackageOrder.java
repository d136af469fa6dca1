package org.downrange.station;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges what a bundle's classes use. A class outside {@code internal} has no rank of its own, and
 * passes on to its users whatever it uses.
 */
final class PackageOrder {
  private final String root;
  private final List<Set<String>> ranks;

  /** The ranks hold the names of {@code root}'s internal packages, highest first. */
  PackageOrder(String root, List<Set<String>> ranks) {
    this.root = root + ".";
    this.ranks = ranks;
  }

  /** What each compiled class uses, as jdeps finds it, by names without the root. */
  Map<String, Set<String>> uses(Path classes) {
    StringWriter out = new StringWriter();
    PrintWriter print = new PrintWriter(out);
    if (ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(print, print, "-verbose:class", "-filter:none", classes.toString())
        != 0) {
      throw new IllegalStateException(out.toString());
    }
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String line : out.toString().lines().toList()) {
      String[] words = line.strip().split("\\s+");
      if (line.startsWith(" ") && words[0].startsWith(root)) {
        Set<String> used = uses.computeIfAbsent(shortened(words[0]), name -> new TreeSet<>());
        if (words[2].startsWith(root)) {
          used.add(shortened(words[2]));
        }
      }
    }
    return uses;
  }

  private String shortened(String name) {
    return name.substring(root.length());
  }

  /** Each class with no place, and each use of a package that is not below its user's. */
  List<String> breaches(Map<String, Set<String>> uses) {
    List<String> breaches = new ArrayList<>();
    for (String user : uses.keySet()) {
      if (isInternal(user) && rank(user) < 0) {
        breaches.add(user + " is in no package of the order");
      } else if (isInternal(user)) {
        reached(user, uses)
            .forEach(
                (used, way) -> {
                  if (isInternal(used) && !mayUse(user, used, way)) {
                    breaches.add(String.join(" -> ", way));
                  }
                });
      }
    }
    return breaches;
  }

  private boolean mayUse(String user, String used, List<String> way) {
    String subject = subject(user);
    // A way out of a subject and back is a circle, unless it is by the subject's own exports.
    return subject(used).equals(subject)
        ? way.stream().allMatch(each -> isInternal(each) || each.startsWith(subject + "."))
        : rank(used) > rank(user);
  }

  /** The classes that one uses, itself or through exported ones, each with a shortest way to it. */
  private static Map<String, List<String>> reached(String user, Map<String, Set<String>> uses) {
    Map<String, List<String>> ways = new TreeMap<>();
    Deque<List<String>> waiting = new ArrayDeque<>(List.of(List.of(user)));
    while (!waiting.isEmpty()) {
      List<String> from = waiting.remove();
      for (String used : uses.getOrDefault(from.get(from.size() - 1), Set.of())) {
        List<String> way = Stream.concat(from.stream(), Stream.of(used)).toList();
        if (ways.putIfAbsent(used, way) == null && !isInternal(used)) {
          waiting.add(way);
        }
      }
    }
    return ways;
  }

  private static boolean isInternal(String name) {
    return name.startsWith("internal.");
  }

  /** The package right inside {@code internal}, or nothing for a class that lies loose there. */
  private static String subject(String name) {
    String[] parts = name.split("\\.");
    return parts.length > 2 ? parts[1] : "";
  }

  private int rank(String name) {
    return IntStream.range(0, ranks.size())
        .filter(at -> ranks.get(at).contains(subject(name)))
        .findFirst()
        .orElse(-1);
  }
}
