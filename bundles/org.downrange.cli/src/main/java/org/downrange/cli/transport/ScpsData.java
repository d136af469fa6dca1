package org.downrange.cli.transport;

import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.ScpsOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code scps listen} and {@code scps send} carry their data. */
final class ScpsData {
  @Option(
      names = "--udp",
      order = 10,
      description = "Use SCPS UDP, which neither recovers nor notices a loss.")
  boolean udp;

  @Option(
      names = "--records",
      order = 11,
      description =
          "Mark the end of the file, or of each line of a script, as the end of a record.")
  boolean records;

  @Option(
      names = "--record-size",
      paramLabel = "OCTETS",
      order = 12,
      description = "Cut the file into records, or datagrams, of this size.")
  @Nullable String recordSize;

  @Option(
      names = "--urgent",
      order = 13,
      description = "Mark the end of what is sent as the end of urgent data.")
  boolean urgent;

  ScpsOptions over(ScpsNetwork network, ExchangeOptions exchange) {
    if (!udp && exchange.quiet != null) {
      throw new IllegalArgumentException(
          "--quiet needs --udp: over TCP each end says when it has finished");
    }
    if (exchange.script != null && !udp && !records) {
      throw new IllegalArgumentException(
          "--script needs --records or --udp, to tell where an answer ends");
    }
    if (exchange.script != null && recordSize != null) {
      throw new IllegalArgumentException(
          "--script cannot go with --record-size: each line is one record");
    }
    if (udp && (urgent || network.bets)) {
      throw new IllegalArgumentException(
          "--udp cannot go with --urgent or --bets, which are TCP's");
    }
    MibPackage model = MibPackage.eINSTANCE;
    ScpsOptions options = network.connectionOptions();
    options.setUdp(udp);
    options.setRecords(records);
    options.setUrgent(urgent);
    network.values.set(options, model.getScpsOptions_RecordSize(), "--record-size", recordSize);
    return options;
  }
}
