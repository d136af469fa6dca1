package org.downrange.cli.rehearsal;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.ConditionOptions;
import org.downrange.cli.run.ControlOptions;
import org.downrange.remote.JsonLines;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.station.rehearsal.Simulation.Variant;
import org.downrange.station.service.LinkStack;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code simulate}. */
@Command(
    name = "simulate",
    description =
        "Runs the real engines over the emulated link in virtual time. The link is 10Mbit with no delay or loss unless options say.",
    footer =
        "  downrange simulate cfdp --size 100MiB --rate 10Mbit --rtt 520ms --loss 1%% --seed 1")
public final class SimulateCommand extends Job {
  @Parameters(paramLabel = "cfdp|scps|cattp", description = "The protocol.")
  String protocol = "";

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      order = 1,
      description = "How much to send. Default: 10MiB.")
  String size = "10MiB";

  @Option(
      names = "--class",
      paramLabel = "1|2",
      order = 2,
      description = "CFDP's class. Default: 2.")
  @Nullable String serviceClass;

  @Option(
      names = "--control",
      paramLabel = "auto|vj|vegas|rate",
      order = 3,
      description = "SCPS-TP's congestion control. Default: rate, or auto with --untold.")
  @Nullable String control;

  @Option(
      names = "--drop",
      paramLabel = "KIND[:N]",
      order = 15,
      description = "Drop the next eof, metadata, data, finished, ack, nak or packet. Repeats.")
  List<String> drops = new ArrayList<>();

  @Option(
      names = "--stack",
      paramLabel = "NAME",
      order = 4,
      description = "Carry CFDP in tc-tm, tc-tm-cop1, tc-aos, uslp, cltu-cadu, kiss or packets.")
  String stack = "bare";

  @Option(
      names = "--untold",
      order = 5,
      description =
          "Tell the engines nothing of the link, which has a queue of one round trip unless --queue says.")
  boolean untold;

  @Mixin ConditionOptions link = new ConditionOptions();

  @Override
  protected boolean run(Report report) {
    Simulation.Result result =
        new Simulation(
                variant(),
                Arguments.parse("--size", () -> Quantities.size(size)),
                link.emulation(new Conditions("10Mbit", null, null)),
                ControlOptions.rules(drops),
                Arguments.parse(
                        "--stack", () -> Optional.ofNullable(LinkStack.named(stack).example()))
                    .orElse(null),
                untold)
            .run(() -> false);
    JsonObject line = JsonLines.result(result.ok());
    line.addProperty("bytes", result.octets());
    line.addProperty("seconds", result.time().toNanos() / 1e9);
    line.addProperty("packets", result.packets());
    line.addProperty("lost", result.lost());
    line.addProperty("sent", result.sent());
    line.addProperty("sentOverSize", result.sentOverSize());
    line.addProperty("reason", result.reason());
    if (result.ok()) {
      report.print(line, result.words());
    } else {
      report.printFailure(line, result.words());
    }
    return result.ok();
  }

  private Variant variant() {
    if ((serviceClass != null && !protocol.equals("cfdp"))
        || (control != null && !protocol.equals("scps"))) {
      throw new IllegalArgumentException("--class is for cfdp, and --control for scps");
    }
    return switch (protocol) {
      case "cfdp" ->
          choose(
              "--class",
              Objects.requireNonNullElse(serviceClass, "2"),
              Map.of("1", Variant.CFDP_CLASS_1, "2", Variant.CFDP_CLASS_2));
      case "scps" ->
          choose(
              "--control",
              Objects.requireNonNullElse(control, untold ? "auto" : "rate"),
              Map.of(
                  "auto",
                  Variant.SCPS_AUTO,
                  "vj",
                  Variant.SCPS_VJ,
                  "vegas",
                  Variant.SCPS_VEGAS,
                  "rate",
                  Variant.SCPS_RATE));
      case "cattp" -> Variant.CAT_TP;
      default ->
          throw new IllegalArgumentException("\"" + protocol + "\" is not cfdp, scps or cattp");
    };
  }

  private static Variant choose(String option, String word, Map<String, Variant> choices) {
    Variant chosen = choices.get(word);
    if (chosen == null) {
      throw new IllegalArgumentException(
          option
              + ": \""
              + word
              + "\" is not "
              + String.join(" or ", new TreeSet<>(choices.keySet())));
    }
    return chosen;
  }
}
