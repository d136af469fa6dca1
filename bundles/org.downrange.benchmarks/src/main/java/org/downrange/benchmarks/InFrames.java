package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.MIB;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;

/** CFDP in TM frames, beside bare PDUs in datagrams of the same length. */
final class InFrames {
  private static final int LENGTH = 1115;
  private static final int RUNS = 3;

  private static final String SPACECRAFT =
      """
      <spacePackets sendApid="101" receiveApid="100" sendType="telemetry"/>
      <sendFrames type="tm" spacecraftId="42" virtualChannel="1" length="1115"/>
      <receiveFrames type="tc" spacecraftId="42"/>
      """;
  private static final String GROUND =
      """
      <spacePackets sendApid="100" receiveApid="101"/>
      <sendFrames type="tc" spacecraftId="42"/>
      <receiveFrames type="tm" spacecraftId="42" virtualChannel="1" length="1115"/>
      """;

  private InFrames() {}

  static void measure(Rig rig) throws Exception {
    String file = rig.file("file", Loopback.SIZE);
    double[] bare = new double[RUNS];
    double[] framed = new double[RUNS];
    // In turn, since the machine's speed drifts.
    for (int i = 0; i < RUNS; i++) {
      bare[i] = rate(rig, file, "", "", "maxPduLength=\"" + LENGTH + "\"");
      framed[i] = rate(rig, file, SPACECRAFT, GROUND, "");
    }
    Arrays.sort(bare);
    Arrays.sort(framed);
    Rig.report(
        "CFDP in " + LENGTH + "-octet TM frames, 512 MiB",
        Rig.figure(framed[RUNS / 2], Loopback.RATE),
        "bare PDUs of that length " + Rig.figure(bare[RUNS / 2], Loopback.RATE),
        Rig.share(framed[RUNS / 2], bare[RUNS / 2]));
  }

  private static double rate(
      Rig rig, String file, String senderLayers, String receiverLayers, String limit)
      throws Exception {
    int sending = rig.port();
    int receiving = rig.port();
    String inbox = rig.fresh("inbox");
    Child receiver =
        rig.start(
                Rig.downrange(
                    "cfdp serve --count 1"
                        + station(rig, 2, inbox, receiving, sending, receiverLayers, limit)))
            .ready();
    double seconds =
        rig.start(
                Rig.downrange(
                    "cfdp put --to 2 "
                        + file
                        + station(
                            rig, 1, rig.fresh("outbox"), sending, receiving, senderLayers, limit)))
            .result("seconds");
    receiver.finish();
    rig.check(file, inbox + "/" + file);
    return Loopback.SIZE / seconds / MIB;
  }

  /** Writes an entity's MIB, and returns the options that run it. */
  private static String station(
      Rig rig, int entity, String filestore, int port, int peerPort, String layers, String limit)
      throws IOException {
    String mib = rig.fresh("station") + ".mib";
    Files.writeString(
        rig.folder.resolve(mib),
        String.join(
            "\n",
            "<mib version=\"1\">",
            "<filestore name=\"files\" root=\"" + filestore + "\"/>",
            "<udpLink name=\"radio\" bind=\"" + port + "\">" + layers + "</udpLink>",
            "<localEntity id=\"" + entity + "\"/>",
            "<remoteEntity id=\""
                + (3 - entity)
                + "\" address=\""
                + peerPort
                + "\" "
                + limit
                + "/>",
            "</mib>"));
    return " --json --mib " + mib + " --workspace " + rig.fresh("workspace");
  }
}
