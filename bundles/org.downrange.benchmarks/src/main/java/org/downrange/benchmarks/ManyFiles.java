package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.figure;
import static org.downrange.benchmarks.Rig.report;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** The rows of many files in one {@code put}, each beside a tenth as many. */
final class ManyFiles {
  private ManyFiles() {}

  /**
   * One checked run.
   *
   * @param seconds from the command's start to its last result
   * @param mostOpen how many transactions had sent a packet and not yet ended, at the peak
   */
  private record Run(double seconds, long mostOpen) {}

  private record Span(double start, double end) {}

  static void measure(Rig rig) throws Exception {
    double few = put(rig, 1000, 1024, false).seconds();
    double all = put(rig, 10_000, 1024, false).seconds();
    report(
        "CFDP, 10,000 files of 1 KiB",
        figure(10_000 / all, " a second"),
        "1,000: " + figure(1000 / few, " a second"),
        figure(all / few, " times as long"));
    Run hundred = put(rig, 100, 1 << 20, true);
    Run thousand = put(rig, 1000, 1 << 20, true);
    report(
        "CFDP, 1,000 transactions of 1 MiB at once",
        figure(thousand.seconds(), " s, ") + thousand.mostOpen() + " open at the peak",
        "100: " + figure(hundred.seconds(), " s, ") + hundred.mostOpen() + " open",
        figure(thousand.seconds() / hundred.seconds(), " times as long"));
  }

  private static Run put(Rig rig, int count, int size, boolean atOnce) throws Exception {
    String batch = rig.fresh("batch");
    Files.createDirectory(rig.folder.resolve(batch));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(rig.file(batch + "/" + i, size));
    }
    rig.run("sync -f " + batch);
    CfdpPair pair = new CfdpPair(rig);
    Child receiver = rig.start(pair.serve("--count " + count)).ready();
    String files = String.join(" ", names);
    Child sender = rig.start(atOnce ? unqueued(rig, pair, files) : pair.put(files));
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String result = sender.await("\"event\":\"result\"");
      double end = sender.age();
      spans.add(
          new Span(
              end - JsonParser.parseString(result).getAsJsonObject().get("seconds").getAsDouble(),
              end));
    }
    double seconds = sender.age();
    sender.finish();
    receiver.finish();
    for (int i = 0; i < count; i++) {
      rig.check(names.get(i), pair.inbox + "/" + i);
    }
    return new Run(seconds, mostOpen(spans));
  }

  /** By default the queue lets four files send at a time. */
  private static ProcessBuilder unqueued(Rig rig, CfdpPair pair, String files) throws Exception {
    String mib = rig.fresh("mib");
    Files.writeString(
        rig.folder.resolve(mib),
        """
        <mib version="1">
          <filestore name="files" root="files"/>
          <udpLink name="UDP" bind="%d"/>
          <localEntity id="1"/>
          <remoteEntity id="2" address="%d" maxSendingTransfers="1024"/>
        </mib>
        """
            .formatted(pair.port(1), pair.port(2)));
    return Rig.downrange(
        "cfdp put --json --to 2 --mib "
            + mib
            + " --workspace "
            + rig.fresh("workspace")
            + " "
            + files);
  }

  private static long mostOpen(List<Span> spans) {
    return spans.stream()
        .mapToLong(
            latest ->
                spans.stream()
                    .filter(each -> each.start() <= latest.start() && each.end() > latest.start())
                    .count())
        .max()
        .orElse(0);
  }
}
