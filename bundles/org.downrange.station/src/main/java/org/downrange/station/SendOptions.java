package org.downrange.station;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.jspecify.annotations.Nullable;

/** The optional parameters of a Put.request (CFDP 3.5.1). Each {@code with} makes a new value. */
public final class SendOptions {
  /** Whatever the MIB says, and nothing more. */
  public static final SendOptions DEFAULT = new SendOptions();

  // The journal stores these fields by name.
  private int serviceClass;
  private @Nullable Boolean closure;
  private int priority;
  private boolean records;
  private boolean overlay;
  private int trace;
  private boolean deletesSource;
  private long unboundedMillis;
  private long deadlineMillis;
  private boolean fixedOrder;
  private @Nullable Long expectedSize;
  private List<String> messages = List.of();
  private List<FileOperation> requests = List.of();
  private Map<String, String> faultHandlers = Map.of();

  private SendOptions() {}

  private SendOptions with(Consumer<SendOptions> change) {
    SendOptions copy = new SendOptions();
    copy.serviceClass = serviceClass;
    copy.closure = closure;
    copy.priority = priority;
    copy.records = records;
    copy.overlay = overlay;
    copy.trace = trace;
    copy.deletesSource = deletesSource;
    copy.unboundedMillis = unboundedMillis;
    copy.deadlineMillis = deadlineMillis;
    copy.fixedOrder = fixedOrder;
    copy.expectedSize = expectedSize;
    copy.messages = messages;
    copy.requests = requests;
    copy.faultHandlers = faultHandlers;
    change.accept(copy);
    return copy;
  }

  /** Odd classes are unacknowledged, even ones acknowledged. Zero leaves it to the MIB. */
  public SendOptions withClass(int number) {
    if (number < 0 || number > 4) {
      throw new IllegalArgumentException("the class is 1, 2, 3 or 4, not " + number);
    }
    return with(copy -> copy.serviceClass = number);
  }

  /** Whether the receiver of an unacknowledged transfer reports its result. */
  public SendOptions withClosure(boolean requested) {
    return with(copy -> copy.closure = requested);
  }

  /** The flow label, which is a priority from 0 to 255; higher goes first, and 0 sends none. */
  public SendOptions withPriority(int level) {
    if (level < 0 || level > 255) {
      throw new IllegalArgumentException("the priority is from 0 to 255, not " + level);
    }
    return with(copy -> copy.priority = level);
  }

  /** Whether segments hold whole lines. */
  public SendOptions withRecordBoundaries(boolean kept) {
    return with(copy -> copy.records = kept);
  }

  /** Follows a growing file until it has not grown for this long. */
  public SendOptions withUnbounded(Duration quiet) {
    return with(copy -> copy.unboundedMillis = Math.max(1, quiet.toMillis()));
  }

  /**
   * Sends by the store-and-forward overlay.
   *
   * @param reports 1 to have each waypoint report to the source, plus 2 for the destination
   */
  public SendOptions withOverlay(int reports) {
    return with(
        copy -> {
          copy.overlay = true;
          copy.trace = reports & 3;
        });
  }

  /** Whether the peer deletes its copy once a get has delivered it. Only a commanded peer can. */
  public SendOptions withSourceDeleted(boolean deleted) {
    return with(copy -> copy.deletesSource = deleted);
  }

  public boolean deletesSource() {
    return deletesSource;
  }

  /** When the transfer should have ended, or null. A file that is late still goes. */
  public SendOptions withDeadline(@Nullable Instant time) {
    return with(copy -> copy.deadlineMillis = time == null ? 0 : Math.max(1, time.toEpochMilli()));
  }

  public @Nullable Instant deadline() {
    return deadlineMillis == 0 ? null : Instant.ofEpochMilli(deadlineMillis);
  }

  /** Whether it keeps its place in the queue: it overtakes no file, and none overtakes it. */
  public SendOptions withFixedOrder(boolean fixed) {
    return with(copy -> copy.fixedOrder = fixed);
  }

  public boolean fixedOrder() {
    return fixedOrder;
  }

  /** How large the file of a get is thought to be, for planning; -1 if that is not known. */
  public SendOptions withExpectedSize(long octets) {
    if (octets < -1) {
      throw new IllegalArgumentException("a size cannot be " + octets);
    }
    return with(copy -> copy.expectedSize = octets < 0 ? null : octets);
  }

  public long expectedSize() {
    return expectedSize == null ? -1 : expectedSize;
  }

  public SendOptions withMessages(List<String> texts) {
    return with(copy -> copy.messages = List.copyOf(texts));
  }

  public SendOptions withRequests(List<FileOperation> operations) {
    return with(copy -> copy.requests = List.copyOf(operations));
  }

  public SendOptions withFaultHandler(FaultCondition condition, FaultAction action) {
    Map<String, String> handlers = new TreeMap<>(faultHandlers);
    handlers.put(condition.getLiteral(), action.getLiteral());
    return with(copy -> copy.faultHandlers = handlers);
  }

  private List<Object> values() {
    return List.of(
        serviceClass,
        Optional.ofNullable(closure),
        priority,
        records,
        overlay,
        trace,
        deletesSource,
        unboundedMillis,
        deadlineMillis,
        fixedOrder,
        expectedSize(),
        messages(),
        requests(),
        faultHandlers());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SendOptions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  public int serviceClass() {
    return serviceClass;
  }

  public @Nullable Boolean closure() {
    return closure;
  }

  public boolean overlay() {
    return overlay;
  }

  public int trace() {
    return trace;
  }

  public int priority() {
    return priority;
  }

  public boolean recordBoundaries() {
    return records;
  }

  public @Nullable Duration unbounded() {
    return unboundedMillis == 0 ? null : Duration.ofMillis(unboundedMillis);
  }

  public List<String> messages() {
    return List.copyOf(messages);
  }

  public List<FileOperation> requests() {
    return List.copyOf(requests);
  }

  public Map<FaultCondition, FaultAction> faultHandlers() {
    Map<FaultCondition, FaultAction> handlers = new EnumMap<>(FaultCondition.class);
    faultHandlers.forEach(
        (condition, action) ->
            handlers.put(FaultCondition.get(condition), FaultAction.get(action)));
    return handlers;
  }
}
