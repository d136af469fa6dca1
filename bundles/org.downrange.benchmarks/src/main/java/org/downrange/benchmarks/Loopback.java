package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.MIB;
import static org.downrange.benchmarks.Rig.figure;
import static org.downrange.benchmarks.Rig.report;
import static org.downrange.benchmarks.Rig.share;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The rows that only the processor and the disk limit. */
final class Loopback {
  static final long SIZE = 512 * MIB;
  static final String RATE = " MiB/s";
  private static final int RUNS = 3;

  private Loopback() {}

  private static double bare(Rig rig) throws Exception {
    return Rig.median(RUNS, () -> BareUdp.measure(rig, SIZE));
  }

  /** The median of some transfers. */
  static CfdpPair.Crossing cross(Rig rig, String file, int runs, String javaOptions)
      throws Exception {
    List<CfdpPair.Crossing> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      all.add(
          new CfdpPair(rig)
              .cross(
                  file,
                  "",
                  "",
                  javaOptions.isEmpty() ? Map.of() : Map.of("JAVA_OPTS", javaOptions)));
    }
    all.sort(Comparator.comparingDouble(CfdpPair.Crossing::seconds));
    return all.get(runs / 2);
  }

  static void cfdp(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    double bare = bare(rig);
    for (List<String> way :
        List.of(
            List.of("", ""),
            List.of(", 208 KiB socket buffers", "-Ddownrange.udp.buffer=208KiB"),
            List.of(", one call a datagram", "-Ddownrange.udp.offload=false"))) {
      CfdpPair.Crossing run = cross(rig, file, RUNS, way.get(1));
      double rate = SIZE / run.seconds() / MIB;
      report(
          "CFDP, 512 MiB" + way.get(0),
          figure(rate, RATE) + ", " + share(run.resent(), SIZE) + " sent again",
          "bare UDP " + figure(bare, RATE),
          share(rate, bare));
    }
  }

  /**
   * Yamcs keeps a file in memory, and sends at most 1,000 PDUs a second, so it gets a smaller one.
   */
  static void yamcs(Rig rig) throws Exception {
    long size = 32 * MIB;
    String file = rig.file("file", size);
    double ours = size / cross(rig, file, RUNS, "").seconds() / MIB;
    CfdpPair pair = new CfdpPair(rig);
    Child yamcs =
        rig.start(
            Rig.command(
                "recv --local-id 2 --remote-id 1 --timeout 600 --seg 1400 --dir "
                    + pair.inbox
                    + " --local-port "
                    + pair.port(2)
                    + " --remote-port "
                    + pair.port(1),
                Rig.JAVA,
                "-jar",
                Rig.ROOT.resolve("releng/yamcs-peer/target/yamcs-cfdp-peer.jar").toString()));
    yamcs.await("READY");
    double theirs = size / rig.start(pair.put(file)).result("seconds") / MIB;
    yamcs.finish();
    rig.check(file, pair.inbox + "/" + file);
    report(
        "CFDP, 32 MiB",
        figure(ours, RATE),
        "Yamcs receiving from our sender " + figure(theirs, RATE),
        figure(ours / theirs, " times"));
  }

  static void large(Rig rig) throws Exception {
    CfdpPair.Crossing small = cross(rig, rig.file("small", SIZE), RUNS, "");
    CfdpPair.Crossing large = cross(rig, rig.file("large", 10 * SIZE), 1, "");
    report(
        "CFDP, 5 GiB",
        withMemory(large, 10 * SIZE),
        "512 MiB: " + withMemory(small, SIZE),
        share(10 * small.seconds(), large.seconds()));
  }

  private static String withMemory(CfdpPair.Crossing run, long size) {
    return figure(size / run.seconds() / MIB, RATE)
        + ", "
        + run.senderMebibytes()
        + " and "
        + run.receiverMebibytes()
        + " MiB resident";
  }

  static void transports(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    double bare = bare(rig);
    for (String protocol : List.of("scps", "cattp")) {
      double rate = Rig.median(RUNS, () -> SIZE / transport(rig, protocol, file, "", "") / MIB);
      report(
          (protocol.equals("scps") ? "SCPS-TP" : "CAT_TP") + ", 512 MiB",
          figure(rate, RATE),
          "bare UDP " + figure(bare, RATE),
          share(rate, bare));
    }
  }

  /** The seconds of one checked transfer. */
  static double transport(
      Rig rig, String protocol, String file, String listenOptions, String sendOptions)
      throws Exception {
    boolean scps = protocol.equals("scps");
    int near = rig.port();
    int far = rig.port();
    String copy = rig.fresh("copy");
    Child listener =
        rig.start(
                Rig.downrange(
                    protocol
                        + " listen --json --port 1 --out "
                        + copy
                        + " --bind "
                        + far
                        + " --via "
                        + near
                        + (scps ? " --address 10.77.0.2 " : " ")
                        + listenOptions))
            .ready();
    double seconds =
        rig.start(
                Rig.downrange(
                    protocol
                        + " send --json --port 1 "
                        + file
                        + " --bind "
                        + near
                        + " --via "
                        + far
                        + (scps ? " --address 10.77.0.1 --to 10.77.0.2 " : " ")
                        + sendOptions))
            .result("seconds");
    listener.finish();
    rig.check(file, copy);
    return seconds;
  }
}
