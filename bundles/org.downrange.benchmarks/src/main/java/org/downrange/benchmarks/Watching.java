package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.MIB;
import static org.downrange.benchmarks.Rig.figure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The first row again, received by a station with a window attached and the inspector live. */
final class Watching {
  private static final int RUNS = 9;

  /** By then a station has given back what it took. */
  private static final long IDLE_MILLIS = 65_000;

  private Watching() {}

  /** A station that takes files from entity 1. */
  private record Receiver(Rig rig, String name, CfdpPair pair, Child process) {
    static Receiver start(Rig rig, String name) throws Exception {
      CfdpPair pair = new CfdpPair(rig);
      Files.writeString(
          Files.createDirectory(rig.folder.resolve(name)).resolve("station.mib"),
          """
        <mib version="1">
          <filestore name="files" root="files"/>
          <udpLink name="UDP" bind="%d"/>
          <localEntity id="2"/>
          <remoteEntity id="1" address="%d"/>
        </mib>
        """
              .formatted(pair.port(2), pair.port(1)));
      return new Receiver(
          rig,
          name,
          pair,
          rig.start(Rig.downrange("station run --json --workspace " + name)).ready());
    }

    /** In MiB a second. What the window does after a flood is over before the next run. */
    double receive(String file) throws Exception {
      double seconds = rig.start(pair.put(file)).result("seconds");
      rig.check(file, name + "/files/" + file);
      Thread.sleep(1000);
      return Loopback.SIZE / seconds / MIB;
    }
  }

  static void measure(Rig rig) throws Exception {
    String file = rig.file("file", Loopback.SIZE);
    Receiver watched = Receiver.start(rig, "watched");
    Receiver alone = Receiver.start(rig, "alone");
    ProcessBuilder workbench = Rig.downrange("--workspace watched");
    workbench
        .environment()
        .put(
            "JAVA_OPTS",
            "-javaagent:"
                + Path.of(
                    PauseAgent.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    Child window = rig.start(workbench).ready();
    // The first runs have Java compile. The two then take turns, since the machine's speed drifts.
    for (Receiver each : List.of(watched, alone, watched, alone)) {
      each.receive(file);
    }
    List<Double> without = new ArrayList<>();
    double rate =
        Rig.median(
            RUNS,
            () -> {
              without.add(alone.receive(file));
              return watched.receive(file);
            });
    double bare = Rig.median(RUNS, without.iterator()::next);
    window.tell("");
    Rig.report(
        "CFDP, 512 MiB, into a station with a window attached and the inspector live",
        figure(rate, Loopback.RATE) + "; longest " + window.await("pause ") + " ms",
        "no window " + figure(bare, Loopback.RATE),
        Rig.share(rate, bare));
    Thread.sleep(IDLE_MILLIS);
    Rig.report(
        "An idle station after those runs, resident",
        watched.process().mebibytes() + " MiB with the window attached",
        alone.process().mebibytes() + " MiB with none",
        "");
  }
}
