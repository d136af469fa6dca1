package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.downrange.station.service.QueueService;
import org.jspecify.annotations.Nullable;

/** The files that wait to be sent. Any thread may call it. */
public final class SendQueue {
  /** The order in which queued transfers go. */
  public static final Comparator<Transfer> ORDER =
      Comparator.comparingInt((Transfer each) -> -each.options().priority())
          .thenComparingLong(
              each -> each.place() == null ? Long.MIN_VALUE : each.place().position())
          .thenComparingLong(Transfer::number);

  private final QueueService queue;

  /** When files may go: once they are released, if they are held, and not before a time. */
  public record When(boolean held, @Nullable Instant notBefore) {
    public static final When IN_TURN = new When(false, null);
  }

  SendQueue(QueueService queue) {
    this.queue = queue;
  }

  /**
   * Queues each file under its remote name, or none if any is refused. They are sent by a station
   * that {@linkplain Station#takeUpOutgoing takes up outgoing transfers}, in this run or a later
   * one.
   */
  public List<Long> add(long peer, Map<Path, String> files, SendOptions options, When when)
      throws IOException {
    return queue.add(peer, files, options, when);
  }

  /** Higher goes first. It is also the flow label, which shares out the link. */
  public void setPriority(List<Long> numbers, int priority) throws IOException {
    queue.setPriority(numbers, priority);
  }

  /** Null lets them go at any time. */
  public void setNotBefore(List<Long> numbers, @Nullable Instant time) throws IOException {
    queue.setNotBefore(numbers, time);
  }

  /** Moves files to just before another, or else just after it. They take its priority. */
  public void move(List<Long> numbers, long beside, boolean before) throws IOException {
    queue.move(numbers, beside, before);
  }

  /** Moves files to the head of the queue, or else to its tail. */
  public void moveToEnd(List<Long> numbers, boolean head) throws IOException {
    queue.moveToEnd(numbers, head);
  }

  /** Counts the changes that a forecast could not have foreseen. */
  public long edition() {
    return queue.edition();
  }

  /** Such as "transfers 3-7, 9". */
  public static String words(List<Long> numbers) {
    List<Long> sorted = numbers.stream().sorted().toList();
    StringJoiner runs = new StringJoiner(", ", sorted.size() == 1 ? "transfer " : "transfers ", "");
    for (int first = 0, i = 0; i < sorted.size(); i++) {
      if (i + 1 == sorted.size() || sorted.get(i + 1) != sorted.get(i) + 1) {
        runs.add((first < i ? sorted.get(first) + "-" : "") + sorted.get(i));
        first = i + 1;
      }
    }
    return runs.toString();
  }
}
