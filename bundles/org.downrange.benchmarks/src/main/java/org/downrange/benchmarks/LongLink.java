package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.MIB;
import static org.downrange.benchmarks.Rig.figure;
import static org.downrange.benchmarks.Rig.report;
import static org.downrange.benchmarks.Rig.share;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * The rows on a link of 10 Mbit/s and 520 ms. The link limits them, so several run side by side.
 */
final class LongLink {
  private static final long SIZE = 100 * MIB;
  private static final long RATE = 10_000_000;
  private static final String MBIT = " Mbit/s";
  private static final List<String> PROTOCOLS = List.of("SCPS-TP", "CAT_TP");
  private static final int KERNEL_BUFFER = 16 << 20;

  /** The share of a full packet that is data: after IP, TCP and timestamps; after a CFDP header. */
  private static final double TCP_PAYLOAD = 1448 / 1500.0;

  private static final double CFDP_PAYLOAD = 1400 / 1416.0;

  private LongLink() {}

  static void cfdp(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    List<Integer> losses = List.of(1, 5);
    List<Callable<CfdpPair.Crossing>> runs = new ArrayList<>();
    for (int loss : losses) {
      String link = " --rate 10Mbit --delay 260ms --light-time 260ms --loss " + loss + "% ";
      runs.add(
          () ->
              new CfdpPair(rig)
                  .cross(file, link + "--seed 2 --capture " + loss + ".pcapng", link, Map.of()));
    }
    List<CfdpPair.Crossing> results = Rig.together(runs);
    for (int i = 0; i < losses.size(); i++) {
      double ceiling = RATE / 1e6 * CFDP_PAYLOAD * (1 - losses.get(i) / 100.0);
      double rate = SIZE * 8 / results.get(i).seconds() / 1e6;
      // Every segment that arrived beyond the file's own was needless.
      double arrived =
          (double)
              rig
                  .start(
                      Rig.downrange(
                          "inspect --json --filter cfdp.offset " + losses.get(i) + ".pcapng"))
                  .finish()
                  .stream()
                  .filter(line -> line.contains("\"event\":\"packet\""))
                  .count();
      double segments = Math.ceil(SIZE / 1400.0);
      report(
          "CFDP, 100 MiB, " + losses.get(i) + "% loss",
          figure(rate, MBIT) + ", " + share(arrived - segments, segments) + " needless",
          "ceiling " + figure(ceiling, MBIT),
          share(rate, ceiling));
    }
  }

  static void scps(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    double lossless = 0;
    for (int loss : List.of(0, 1, 5)) {
      List<Double> rates =
          Rig.together(
              List.of(
                  () -> ours(rig, file, RATE, loss),
                  () -> kernel(rig, file, "bbr", loss),
                  () -> kernel(rig, file, "cubic", loss)));
      double ceiling = RATE / 1e6 * TCP_PAYLOAD * (1 - loss / 100.0);
      lossless = Math.max(lossless, rates.get(0));
      report(
          "SCPS-TP, 100 MiB, " + loss + "% loss",
          figure(rates.get(0), MBIT),
          "ceiling "
              + figure(ceiling, "")
              + ", BBR "
              + figure(rates.get(1), "")
              + ", cubic "
              + figure(rates.get(2), ""),
          share(rates.get(0), ceiling));
    }
    String small = rig.file("small", 24_000_000);
    List<Double> rates =
        Rig.together(
            List.of(
                () -> ours(rig, small, RATE, 5),
                () -> kernel(rig, small, "bbr", 5),
                () -> ours(rig, file, RATE / 500, 0)));
    report(
        "SCPS-TP, 24 MB, 5% loss",
        figure(rates.get(0), MBIT),
        "BBR " + figure(rates.get(1), ""),
        share(rates.get(0), rates.get(1)));
    report(
        "SCPS-TP, 100 MiB, 20 kbit/s back",
        figure(rates.get(2), MBIT),
        "10 Mbit/s back: " + figure(lossless, ""),
        share(rates.get(2), lossless));
  }

  /**
   * Two namespaces and the link between them. In each, the kernel is host 1 of its network, and
   * whatever uses the device {@code scps} is host 2.
   */
  private static List<String> network(Rig rig, long back, int loss, String control)
      throws Exception {
    List<String> sides = List.of(rig.namespace(), rig.namespace());
    List<String> devices = List.of("near", "far");
    for (String device : devices) {
      rig.run("ip -n " + sides.get(0) + " tuntap add " + device + " mode tun");
    }
    rig.start(
            Rig.inside(
                sides.get(0), Rig.program(TunLink.class, RATE + " " + back + " " + loss / 100.0)))
        .ready();
    rig.run("ip -n " + sides.get(0) + " link set far netns " + sides.get(1));
    for (int i = 0; i < 2; i++) {
      String ip = "ip -n " + sides.get(i) + " ";
      String settings =
          "cd /proc/sys/net; echo 1 >ipv4/ip_forward; echo 1 >ipv6/conf/all/disable_ipv6; for way in r w; do echo 4096 4194304 "
              + KERNEL_BUFFER
              + " >ipv4/tcp_${way}mem; done";
      rig.start(Rig.inside(sides.get(i), Rig.command("", "sh", "-c", settings))).finish();
      rig.run(ip + "tuntap add scps mode tun");
      rig.run(ip + "addr add 10.77." + i + ".1/24 dev scps");
      rig.run(ip + "link set scps txqueuelen 5000 up");
      rig.run(ip + "link set " + devices.get(i) + " txqueuelen 5000 up");
      rig.run(ip + "route add default dev " + devices.get(i) + " congctl " + control);
    }
    return sides;
  }

  /** With the defaults, each protocol beside BBR; then each of them beside cubic on one link. */
  static void untold(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    for (int loss : List.of(0, 1, 5)) {
      List<Double> rates =
          Rig.together(
              List.of(
                  () -> scps(rig, network(rig, RATE, loss, "cubic"), file, "", ""),
                  () -> catTp(rig, network(rig, RATE, loss, "cubic"), file),
                  () -> kernel(rig, file, "bbr", loss)));
      for (int i = 0; i < 2; i++) {
        report(
            PROTOCOLS.get(i) + " untold, 100 MiB, " + loss + "% loss",
            figure(rates.get(i), MBIT),
            "BBR " + figure(rates.get(2), ""),
            share(rates.get(i), rates.get(2)));
      }
    }
  }

  /** Cubic's file is a quarter of ours, so that it ends while the link is still shared. */
  static void shared(Rig rig) throws Exception {
    String file = rig.file("file", SIZE);
    String small = rig.file("small", SIZE / 4);
    for (String protocol : PROTOCOLS) {
      List<String> sides = network(rig, RATE, 0, "cubic");
      List<Double> rates =
          Rig.together(
              List.of(
                  () ->
                      protocol.equals("CAT_TP")
                          ? catTp(rig, sides, file)
                          : scps(rig, sides, file, "", ""),
                  () -> kernel(rig, sides, small)));
      double ceiling = RATE / 1e6 * TCP_PAYLOAD;
      report(
          "cubic beside " + protocol + " untold",
          figure(rates.get(1), MBIT),
          "ceiling " + figure(ceiling, "") + ", ours " + figure(rates.get(0), ""),
          share(rates.get(1), ceiling));
    }
  }

  private static double ours(Rig rig, String file, long back, int loss) throws Exception {
    String told = " --control rate --rtt 520ms --rate ";
    return scps(rig, network(rig, back, loss, "cubic"), file, told + RATE, told + back);
  }

  private static double scps(Rig rig, List<String> sides, String file, String out, String back)
      throws Exception {
    String common = " --json --tun scps --port 5001";
    return cross(
        rig,
        sides,
        file,
        "scps send --address 10.77.0.2 --to 10.77.1.2" + common + out,
        "scps listen --address 10.77.1.2" + common + back);
  }

  private static double catTp(Rig rig, List<String> sides, String file) throws Exception {
    return cross(
        rig,
        sides,
        file,
        "cattp send --json --port 1 --bind 10.77.0.1:9000 --via 10.77.1.1:9000",
        "cattp listen --json --port 1 --bind 10.77.1.1:9000");
  }

  private static double cross(Rig rig, List<String> sides, String file, String send, String listen)
      throws Exception {
    String copy = rig.fresh("copy");

    Child listener =
        rig.start(Rig.inside(sides.get(1), Rig.downrange(listen + " --out " + copy))).ready();
    Child sender = rig.start(Rig.inside(sides.get(0), Rig.downrange(send + " " + file)));
    double rate = sender.result("bytes") * 8 / sender.result("seconds") / 1e6;
    listener.finish();
    rig.check(file, copy);
    return rate;
  }

  private static double kernel(Rig rig, String file, String control, int loss) throws Exception {
    return kernel(rig, network(rig, RATE, loss, control), file);
  }

  private static double kernel(Rig rig, List<String> sides, String file) throws Exception {
    Child receiver =
        rig.start(Rig.inside(sides.get(1), Rig.program(KernelTcp.class, file))).ready();
    Child sender =
        rig.start(Rig.inside(sides.get(0), Rig.program(KernelTcp.class, file + " 10.77.1.1")));
    double rate = Double.parseDouble(receiver.finish().get(1));
    sender.kill();
    return rate;
  }
}
