package org.downrange.ui.editors.tester;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.report.Ladder;
import org.downrange.conformance.report.RunCapture;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Commands;
import org.jspecify.annotations.Nullable;

/** Opens a test's packets in the inspector, which reads them from a file. */
final class PacketOpener {
  private final LiveRun run;
  private List<Packet> written = List.of();
  private @Nullable Path file;

  PacketOpener(LiveRun run) {
    this.run = run;
  }

  /** Lists the test's packets, if it has any, and selects the last that it cites. */
  void open(Result result) {
    List<Integer> cited = Ladder.cited(result);
    if (!cited.isEmpty()) {
      open(result, cited.get(cited.size() - 1));
    }
  }

  /** Lists the test's packets, and selects one of them. */
  void open(Result result, int selected) {
    if (Busy.run("Show Packets", this::write)) {
      Commands.run(
          "org.downrange.ui.inspector.open",
          Map.of(
              "path",
              String.valueOf(file),
              "packet",
              Integer.toString(selected),
              "filter",
              filter(Ladder.packets(result))));
    }
  }

  /** A new file each time, since the inspector may still hold the last. */
  private void write() throws IOException {
    List<Packet> packets = run.packets();
    if (file == null || !packets.equals(written)) {
      Path folder = Files.createTempDirectory("downrange-tests");
      Path next = folder.resolve(run.plan().suite() + "-tests.pcapng");
      folder.toFile().deleteOnExit();
      next.toFile().deleteOnExit();
      RunCapture.write(run.plan(), run.started(), packets, next);
      written = packets;
      file = next;
    }
  }

  private static String filter(List<Integer> numbers) {
    StringJoiner filter = new StringJoiner(", ", "frame.number in {", "}");
    int first = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
        filter.add(numbers.get(first) + (i == first ? "" : ".." + numbers.get(i)));
        first = i + 1;
      }
    }
    return filter.toString();
  }
}
