package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.MIB;
import static org.downrange.benchmarks.Rig.figure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * The first row again, received by a station with and without a window, and what the station then
 * holds of memory.
 */
final class Watching {
  private static final int RUNS = 5;

  /** By then a station has given back what it took. */
  private static final long IDLE_MILLIS = 65_000;

  private Watching() {}

  static void measure(Rig rig) throws Exception {
    String file = rig.file("file", Loopback.SIZE);

    CfdpPair pair = new CfdpPair(rig);
    Files.writeString(
        Files.createDirectory(rig.folder.resolve("window")).resolve("station.mib"),
        """
        <mib version="1">
          <filestore name="files" root="files"/>
          <udpLink name="UDP" bind="%d"/>
          <localEntity id="2"/>
          <remoteEntity id="1" address="%d"/>
        </mib>
        """
            .formatted(pair.port(2), pair.port(1)));
    Child station = rig.start(Rig.downrange("station run --json --workspace window")).ready();
    Thread.sleep(IDLE_MILLIS);
    long fresh = station.mebibytes();
    Callable<Double> cross =
        () -> {
          double seconds = rig.start(pair.put(file)).result("seconds");
          rig.check(file, "window/files/" + file);
          return Loopback.SIZE / seconds / MIB;
        };
    // The first run has Java compile, for all that follow.
    cross.call();
    double before = Rig.median(RUNS, cross);
    ProcessBuilder workbench = Rig.downrange("--workspace window");
    workbench
        .environment()
        .put(
            "JAVA_OPTS",
            "-javaagent:"
                + Path.of(
                    PauseAgent.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    Child window = rig.start(workbench).ready();
    List<String> pauses = new ArrayList<>();
    double rate =
        Rig.median(
            RUNS,
            () -> {
              double each = cross.call();
              window.tell("");
              pauses.add(window.await("pause ").substring("pause ".length()));
              return each;
            });
    Thread.sleep(IDLE_MILLIS);
    long used = station.mebibytes();
    window.kill();
    double after = Rig.median(RUNS, cross);
    Rig.report(
        "CFDP, 512 MiB, into a station with a window attached and the inspector live",
        figure(rate, Loopback.RATE)
            + "; longest pause in each run "
            + String.join(", ", pauses)
            + " ms",
        "no window "
            + figure(before, Loopback.RATE)
            + " before, "
            + figure(after, Loopback.RATE)
            + " after",
        Rig.share(rate, (before + after) / 2));
    Rig.report(
        "An idle station, resident",
        fresh + " MiB when new",
        used + " MiB after those runs, with the window attached",
        "");
  }
}
