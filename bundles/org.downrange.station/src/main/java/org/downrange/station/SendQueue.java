package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.queue.FolderWatch;
import org.downrange.station.internal.queue.QueuedFiles;
import org.downrange.station.internal.transfer.TransferControl;
import org.downrange.station.pass.Times;
import org.jspecify.annotations.Nullable;

/** The files that wait to be sent. Any thread may call it. */
public final class SendQueue {
  /** The order in which queued transfers go. */
  public static final Comparator<Transfer> ORDER =
      Comparator.comparingInt((Transfer each) -> -each.options().priority())
          .thenComparingLong(
              each -> each.place() == null ? Long.MIN_VALUE : each.place().position())
          .thenComparingLong(Transfer::number);

  /**
   * How many files the station's thread takes in one turn, so that its links are not kept waiting.
   */
  private static final int BATCH = 256;

  private final Station station;
  private final TransferControl transfers;
  private final QueuedFiles queued;

  /** When files may go: once they are released, if they are held, and not before a time. */
  public record When(boolean held, @Nullable Instant notBefore) {
    public static final When IN_TURN = new When(false, null);
  }

  SendQueue(Station station, TransferControl transfers, QueuedFiles queued) {
    this.queued = queued;
    this.station = station;
    this.transfers = transfers;
  }

  /**
   * Queues each file under its remote name, or none if any is refused. They are sent by a station
   * that {@linkplain Station#takeUpOutgoing takes up outgoing transfers}, in this run or a later
   * one.
   */
  public List<Long> add(long peer, Map<Path, String> files, SendOptions options, When when)
      throws IOException {
    return add(peer, files, options, when, false);
  }

  List<Long> add(
      long peer, Map<Path, String> files, SendOptions options, When when, boolean forThisRun)
      throws IOException {
    List<Long> numbers = enqueue(peer, files, options, when, forThisRun);
    files.entrySet().stream()
        .findFirst()
        .ifPresent(
            first ->
                station.record(
                    "Queue",
                    first.getKey()
                        + " as "
                        + first.getValue()
                        + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                        + ", for entity "
                        + Long.toUnsignedString(peer)
                        + (when.held() ? ", held" : "")
                        + (when.notBefore() == null
                            ? ""
                            : ", not before " + Times.words(when.notBefore()))
                        + ": "
                        + words(numbers)));
    return numbers;
  }

  /** Takes watched folders' files, which are no operator's action. */
  FolderWatch.Sender forWatchedFolders(Recording recording) {
    return new FolderWatch.Sender() {
      @Override
      public void send(long peer, Path file, String remoteName, SendOptions options)
          throws IOException {
        enqueue(peer, Map.of(file, remoteName), options, When.IN_TURN, false);
      }

      @Override
      public void awaitRecorded() throws IOException {
        recording.start().completeOnTimeout(null, 10, TimeUnit.SECONDS).join();
      }
    };
  }

  /** Has the journal catch up. */
  interface Recording {
    CompletableFuture<Void> start() throws IOException;
  }

  private List<Long> enqueue(
      long peer, Map<Path, String> files, SendOptions options, When when, boolean forThisRun)
      throws IOException {
    List<Map.Entry<DiskSourceFile.Identity, String>> sources = new ArrayList<>();
    for (Map.Entry<Path, String> file : files.entrySet()) {
      sources.add(Map.entry(DiskSourceFile.Identity.of(file.getKey()), file.getValue()));
    }
    List<List<Map.Entry<DiskSourceFile.Identity, String>>> batches = new ArrayList<>();
    for (int i = 0; i < sources.size(); i += BATCH) {
      batches.add(sources.subList(i, Math.min(i + BATCH, sources.size())));
    }
    for (List<Map.Entry<DiskSourceFile.Identity, String>> batch : batches) {
      station.run(
          () ->
              batch.forEach(
                  file ->
                      transfers.check(
                          peer, file.getKey(), file.getValue(), options, sources.size())));
    }
    List<Long> numbers = new ArrayList<>();
    for (List<Map.Entry<DiskSourceFile.Identity, String>> batch : batches) {
      station.run(
          () -> {
            for (Map.Entry<DiskSourceFile.Identity, String> file : batch) {
              numbers.add(
                  transfers.send(
                      peer,
                      file.getKey(),
                      new QueuePlace(file.getValue(), 0, when.held(), millis(when.notBefore()), 1),
                      options,
                      forThisRun));
            }
            transfers.dispatch();
          });
    }
    return numbers;
  }

  /** Higher goes first. It is also the flow label, which shares out the link. */
  public void setPriority(List<Long> numbers, int priority) throws IOException {
    change(
        "Set priority",
        words(numbers) + " to " + priority,
        queue -> queue.setPriority(numbers, priority));
  }

  /** Null lets them go at any time. */
  public void setNotBefore(List<Long> numbers, @Nullable Instant time) throws IOException {
    change(
        "Set not-before time",
        words(numbers) + " to " + (time == null ? "none" : Times.words(time)),
        queue -> queue.setNotBefore(numbers, millis(time)));
  }

  /** Moves files to just before another, or else just after it. They take its priority. */
  public void move(List<Long> numbers, long beside, boolean before) throws IOException {
    change(
        "Move",
        words(numbers) + (before ? " before " : " after ") + beside,
        queue -> queue.move(numbers, beside, before));
  }

  /** Moves files to the head of the queue, or else to its tail. */
  public void moveToEnd(List<Long> numbers, boolean head) throws IOException {
    change(
        "Move",
        words(numbers) + (head ? " to the top" : " to the bottom"),
        queue -> queue.moveToEnd(numbers, head));
  }

  /** Counts the changes that a forecast could not have foreseen. */
  public long edition() {
    return queued.edition();
  }

  private void change(String action, String details, Consumer<QueuedFiles> change)
      throws IOException {
    station.run(() -> change.accept(queued));
    station.record(action, details);
  }

  private static long millis(@Nullable Instant time) {
    return time == null ? 0 : time.toEpochMilli();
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
