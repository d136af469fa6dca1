package org.downrange.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named rows, and prints a table. Any file that differs from its original stops it. */
public final class Benchmarks {
  private Benchmarks() {}

  private interface Row {
    void measure(Rig rig) throws Exception;
  }

  private static Map<String, Row> rows() {
    Map<String, Row> rows = new LinkedHashMap<>();
    rows.put("loopback", Loopback::cfdp);
    rows.put("frames", InFrames::measure);
    rows.put("yamcs", Loopback::yamcs);
    rows.put("large", Loopback::large);
    rows.put("many", ManyFiles::measure);
    rows.put("transports", Loopback::transports);
    rows.put("untold", LongLink::untold);
    rows.put("shared", LongLink::shared);
    rows.put("cfdp-long", LongLink::cfdp);
    rows.put("scps-long", LongLink::scps);
    rows.put("filter", Filtering::measure);
    rows.put("start", Starting::measure);
    rows.put("window", Watching::measure);
    return rows;
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Row> rows = rows();
    List<String> names = arguments.length == 0 ? List.copyOf(rows.keySet()) : List.of(arguments);
    if (!rows.keySet().containsAll(names)) {
      System.err.println("The rows are: " + String.join(", ", rows.keySet()));
      System.exit(2);
    }
    System.out.println(
        Runtime.getRuntime().availableProcessors()
            + " cores of "
            + Child.field(Path.of("/proc/cpuinfo"), "model name")
            + ", Linux "
            + System.getProperty("os.version")
            + ", Java "
            + Runtime.version());
    System.out.println("\n| Work | Measured | Baseline | |\n|---|---|---|---|");
    for (String name : names) {
      try (Rig rig = new Rig()) {
        requireNonNull(rows.get(name)).measure(rig);
      }
    }
  }
}
