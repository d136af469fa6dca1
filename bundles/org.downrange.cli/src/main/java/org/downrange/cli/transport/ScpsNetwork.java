package org.downrange.cli.transport;

import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The network of the {@code scps} commands, and their connections' options. */
final class ScpsNetwork extends ScpsPath {
  @Option(
      names = "--control",
      paramLabel = "auto|vj|vegas|rate",
      order = 30,
      description =
          "The congestion control. Default: auto, which finds the rate. rate needs --rate.")
  @Nullable String control;

  @Option(
      names = "--rtt",
      paramLabel = "T",
      order = 32,
      description = "The round-trip time, until it has been measured. Default: 1s.")
  @Nullable String rtt;

  @Option(
      names = "--mtu",
      paramLabel = "OCTETS",
      order = 33,
      description = "The longest IP packet. Default: 1500.")
  @Nullable String mtu;

  @Option(
      names = "--loss-source",
      paramLabel = "congestion|corruption",
      order = 34,
      description = "What a loss means. Default: congestion.")
  @Nullable String lossSource;

  @Option(
      names = "--ack-frequency",
      paramLabel = "SEGMENTS",
      order = 35,
      description = "Segments for each ACK. Default: the receiver chooses.")
  @Nullable String ackFrequency;

  @Option(names = "--compress", order = 40, description = "Offer header compression.")
  boolean compress;

  @Option(
      names = "--bets",
      order = 41,
      description = "Offer best effort. What is given up is reported, and is zeros in the file.")
  boolean bets;

  @Option(names = "--ecn", order = 42, description = "Offer explicit congestion notification.")
  boolean ecn;

  @Option(names = "--transactions", order = 43, description = "Offer TCP for Transactions.")
  boolean transactions;

  @Option(
      names = "--precedence",
      paramLabel = "0-15",
      order = 44,
      description = "The connection's precedence.")
  @Nullable String precedence;

  @Option(
      names = "--mfx",
      paramLabel = "N",
      order = 45,
      description = "Send each segment this many times, under rate control.")
  @Nullable String mfx;

  @Option(
      names = "--r2",
      paramLabel = "N",
      order = 46,
      description = "Transmissions before the connection fails, or best effort gives a segment up.")
  @Nullable String r2;

  @Option(
      names = "--snack",
      paramLabel = "long|short|none",
      order = 49,
      description = "The form of SNACK to offer. Default: long.")
  @Nullable String snack;

  @Option(
      names = "--be1",
      paramLabel = "PERCENT",
      order = 50,
      description =
          "With --bets, the share of the receive buffer that may wait behind a hole. Default: 50.")
  @Nullable String be1;

  @Option(
      names = "--be2",
      paramLabel = "T",
      order = 51,
      description = "With --bets, how long data may wait behind a hole. Default: 5s.")
  @Nullable String be2;

  @Option(
      names = "--send-buffer",
      paramLabel = "SIZE",
      order = 52,
      description =
          "What the send buffer may grow to. Default: 16MiB, or up to 256MiB where the path needs it.")
  @Nullable String sendBuffer;

  @Option(
      names = "--receive-buffer",
      paramLabel = "SIZE",
      order = 53,
      description =
          "What the receive buffer may grow to. Default: 16MiB, or up to 256MiB where the path needs it.")
  @Nullable String receiveBuffer;

  @Option(
      names = "--tos",
      paramLabel = "0-7",
      order = 54,
      description =
          "The type of service: 4 for low delay, 2 for throughput and 1 for reliability, added up.")
  @Nullable String tos;

  @Option(
      names = "--ip-options",
      paramLabel = "HEX",
      order = 55,
      description = "IPv4 options for every packet, such as 94040000.")
  @Nullable String ipOptions;

  @Option(
      names = "--route-state",
      paramLabel = "up|down|testing",
      order = 56,
      description = "Nothing leaves by a route that is not up.")
  @Nullable String state;

  @Option(
      names = "--corruption-age",
      paramLabel = "AGE",
      order = 57,
      description = "How long a report of corruption holds, such as 30s. Default: 2rtt.")
  @Nullable String corruptionAge;

  @Override
  void override(Route route) {
    super.override(route);
    if (mibFile == null) {
      values.name(route, MODEL.getRoute_Control(), "--rate");
    }
    values.set(route, MODEL.getRoute_Control(), "--control", control);

    values.set(route, MODEL.getRoute_Rtt(), "--rtt", rtt);
    values.set(route, MODEL.getRoute_Mtu(), "--mtu", mtu);
    values.set(route, MODEL.getRoute_LossSource(), "--loss-source", lossSource);
    values.set(route, MODEL.getRoute_AckFrequency(), "--ack-frequency", ackFrequency);
    values.set(route, MODEL.getRoute_Compress(), "--compress", compress);
    values.set(route, MODEL.getRoute_Ecn(), "--ecn", ecn);
    values.set(route, MODEL.getRoute_Transactions(), "--transactions", transactions);

    values.set(route, MODEL.getRoute_Snack(), "--snack", snack);
    values.set(route, MODEL.getRoute_SendPipe(), "--send-buffer", sendBuffer);
    values.set(route, MODEL.getRoute_ReceivePipe(), "--receive-buffer", receiveBuffer);
    values.set(route, MODEL.getRoute_State(), "--route-state", state);
    values.set(route, MODEL.getRoute_CorruptionAge(), "--corruption-age", corruptionAge);
  }

  /** What the command's connections have in place of the endpoint's settings. */
  ScpsOptions connectionOptions() {
    if (!bets && (be1 != null || be2 != null)) {
      throw new IllegalArgumentException("--be1 and --be2 need --bets");
    }
    ScpsOptions options = MAKE.createScpsOptions();
    values.name(options, MODEL.getScpsOptions_Control(), "--mfx");
    values.set(options, MODEL.getScpsOptions_Bets(), "--bets", bets);
    values.set(options, MODEL.getScpsOptions_Precedence(), "--precedence", precedence);
    values.set(options, MODEL.getScpsOptions_Mfx(), "--mfx", mfx);
    values.set(options, MODEL.getScpsOptions_R2(), "--r2", r2);
    values.set(
        options,
        MODEL.getScpsOptions_BetsShare(),
        "--be1",
        be1 == null ? null : be1.replaceFirst("%$", ""));
    values.set(options, MODEL.getScpsOptions_BetsWait(), "--be2", be2);
    values.set(options, MODEL.getScpsOptions_TypeOfService(), "--tos", tos);
    values.set(options, MODEL.getScpsOptions_IpOptions(), "--ip-options", ipOptions);
    return options;
  }
}
