package org.downrange.cli.options;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.model.io.Values;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.downrange.model.mib.MibPackage;
import org.downrange.station.FileOperation;
import org.downrange.station.SendOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The optional parameters of a Put.request. */
public final class PutOptions {
  @Option(
      names = "--class",
      paramLabel = "N",
      order = 5,
      description =
          "2 is acknowledged (the default); 1 is not. Through waypoints they are 4 and 3.")
  @Nullable Integer serviceClass;

  @Option(
      names = "--closure",
      order = 6,
      description = "In class 1, have the receiver report the result (issue 5).")
  boolean closure;

  @Option(
      names = "--priority",
      paramLabel = "0..255",
      order = 7,
      description = "The flow label. Higher goes first.")
  int priority;

  @Option(
      names = "--message",
      paramLabel = "TEXT",
      order = 8,
      description = "A message to the user at the other end. Repeats.")
  List<String> messages = new ArrayList<>();

  @Option(
      names = "--request",
      paramLabel = "ACTION:NAME[:NAME]",
      order = 9,
      description =
          "A filestore request, such as rename-file:old:new, run after the file arrives. Repeats. A colon in a name is written \\:.")
  List<String> requests = new ArrayList<>();

  @Option(
      names = "--on-fault",
      paramLabel = "FAULT=HANDLER",
      order = 10,
      description = "Overrides a fault handler, such as inactivity-detected=suspend. Repeats.")
  List<String> handlers = new ArrayList<>();

  @Option(
      names = "--records",
      order = 11,
      description = "Keep each line of the file within one segment.")
  boolean records;

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      order = 12,
      description =
          "When it should have ended, such as 14:30 or +2h, in UTC. The forecast warns if it will not.")
  @Nullable String deadline;

  @Option(
      names = "--fixed-order",
      order = 13,
      description =
          "Keep its place in the queue, even where another order would use a pass better.")
  boolean fixedOrder;

  public SendOptions options() {
    SendOptions options =
        Arguments.parse("--priority", () -> SendOptions.DEFAULT.withPriority(priority))
            .withDeadline(
                deadline == null ? null : Arguments.time("--deadline", deadline, Instant.now()))
            .withFixedOrder(fixedOrder)
            .withMessages(messages)
            .withRecordBoundaries(records)
            .withRequests(
                requests.stream()
                    .map(text -> Arguments.parse("--request", () -> request(text)))
                    .toList());
    if (serviceClass != null) {
      if (serviceClass < 1 || serviceClass > 4) {
        throw new IllegalArgumentException("--class: " + serviceClass + " is not 1, 2, 3 or 4");
      }
      options = options.withClass(serviceClass);
    }
    for (String text : handlers) {
      String[] parts = (text + "=").split("=", -1);
      options =
          options.withFaultHandler(
              (FaultCondition)
                  Arguments.parse(
                      "--on-fault",
                      () ->
                          Values.parse(MibPackage.eINSTANCE.getFaultHandler_Condition(), parts[0])),
              (FaultAction)
                  Arguments.parse(
                      "--on-fault",
                      () -> Values.parse(MibPackage.eINSTANCE.getFaultHandler_Action(), parts[1])));
    }
    return closure ? options.withClosure(true) : options;
  }

  private static FileOperation request(String text) {
    List<String> parts =
        Arrays.stream(text.split("(?<!\\\\):", -1)).map(part -> part.replace("\\:", ":")).toList();
    return FileOperation.parse(parts.get(0), parts.subList(1, parts.size()));
  }
}
