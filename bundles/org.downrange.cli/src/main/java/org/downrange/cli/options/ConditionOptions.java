package org.downrange.cli.options;

import org.downrange.cli.job.Arguments;
import org.downrange.model.mib.Emulation;
import org.downrange.station.pass.Exact;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe an emulated link from nothing. */
public final class ConditionOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      order = 10,
      description = "leo, geo, moon or mars. The options below change it.")
  @Nullable String preset;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 11,
      description = "Each way, such as 10Mbit.")
  @Nullable String rate;

  @Option(
      names = "--rtt",
      paramLabel = "T",
      order = 12,
      description = "The round trip, such as 520ms.")
  @Nullable String rtt;

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      order = 13,
      description = "The share of packets lost each way, such as 1%%.")
  @Nullable String loss;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 14,
      description = "The seed for the losses. Default: 1.")
  int seed = 1;

  @Option(
      names = "--queue",
      paramLabel = "T",
      order = 14,
      description =
          "A router's queue: a packet that would wait longer than this for the rate is lost.")
  @Nullable String queue;

  /** The link, with the usual conditions for what no option gives. */
  public Emulation emulation(Conditions usual) {
    String name = preset;
    String roundTrip = rtt;
    return Arguments.parse("--rate", () -> new Conditions(rate, null, null))
        .over(
            Arguments.parse(
                "--rtt",
                () ->
                    new Conditions(
                        null,
                        roundTrip == null
                            ? null
                            : Exact.duration(Quantities.duration(roundTrip).dividedBy(2)),
                        null)))
        .over(Arguments.parse("--loss", () -> new Conditions(null, null, loss)))
        .over(Arguments.parse("--queue", () -> new Conditions(null, null, null, queue)))
        .over(
            name == null
                ? usual
                : Arguments.parse("--preset", () -> LinkPreset.parse(name)).conditions())
        .emulation(seed);
  }
}
