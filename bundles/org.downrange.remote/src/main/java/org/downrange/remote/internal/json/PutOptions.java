package org.downrange.remote.internal.json;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.downrange.station.FileOperation;
import org.downrange.station.SendOptions;
import org.jspecify.annotations.Nullable;

/** {@link SendOptions} as a record. A value that is null is left to the MIB. */
public record PutOptions(
    @Nullable Integer serviceClass,
    @Nullable Boolean closure,
    @Nullable Integer priority,
    boolean records,
    boolean overlay,
    @Nullable Integer trace,
    boolean deleteSource,
    @Nullable Duration unbounded,
    List<String> messages,
    List<FileOperation> requests,
    Map<FaultCondition, FaultAction> faultHandlers,
    @Nullable Instant deadline,
    boolean fixedOrder,
    @Nullable Long expectedSize) {

  /** The options' shape. They are made by their own methods, which refuse wrong values. */
  static ObjectShape shape() {
    ObjectShape own = ObjectShape.ofRecord(PutOptions.class);
    return new ObjectShape(
        "SendOptions",
        own.fields(),
        value -> own.split().apply(of((SendOptions) value)),
        values -> ((PutOptions) own.join().apply(values)).options());
  }

  private static PutOptions of(SendOptions options) {
    return new PutOptions(
        options.serviceClass(),
        options.closure(),
        options.priority(),
        options.recordBoundaries(),
        options.overlay(),
        options.trace(),
        options.deletesSource(),
        options.unbounded(),
        options.messages(),
        options.requests(),
        options.faultHandlers(),
        options.deadline(),
        options.fixedOrder(),
        options.expectedSize() < 0 ? null : options.expectedSize());
  }

  private SendOptions options() {
    SendOptions options =
        SendOptions.DEFAULT
            .withClass(requireNonNullElse(serviceClass, 0))
            .withPriority(requireNonNullElse(priority, 0))
            .withRecordBoundaries(records)
            .withSourceDeleted(deleteSource)
            .withDeadline(deadline)
            .withFixedOrder(fixedOrder)
            .withExpectedSize(requireNonNullElse(expectedSize, -1L))
            .withMessages(messages)
            .withRequests(requests);
    options = closure == null ? options : options.withClosure(closure);
    options = overlay ? options.withOverlay(requireNonNullElse(trace, 0)) : options;
    options = unbounded == null ? options : options.withUnbounded(unbounded);
    for (Map.Entry<FaultCondition, FaultAction> each : faultHandlers.entrySet()) {
      options = options.withFaultHandler(each.getKey(), each.getValue());
    }
    return options.equals(SendOptions.DEFAULT) ? SendOptions.DEFAULT : options;
  }
}
