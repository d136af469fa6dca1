package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.queue.FolderWatch;
import org.downrange.station.internal.queue.QueuedFiles;
import org.downrange.station.internal.queue.Uploads;
import org.downrange.station.internal.transfer.QueuedGets;
import org.downrange.station.internal.transfer.TransferControl;
import org.downrange.station.pass.Times;
import org.downrange.station.service.Caller;
import org.downrange.station.service.Content;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.MirrorStatus;
import org.downrange.station.service.QueueService;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The queue of a station in this process. */
record LocalQueue(RunningStation station, Caller caller) implements QueueService {
  /**
   * How many files the station's thread takes in one turn, so that its links are not kept waiting.
   */
  private static final int BATCH = 256;

  @Override
  public List<Long> add(
      long peer, Map<Path, String> files, SendOptions options, SendQueue.When when)
      throws IOException {
    caller.requireOwner("queue a file by its path");
    return recorded(add(peer, files, options, when, false));
  }

  @Override
  public List<Long> send(long peer, Map<Path, String> files, SendOptions options)
      throws IOException {
    caller.requireOwner("send a file by its path");
    return add(peer, files, options, SendQueue.When.IN_TURN, true);
  }

  @Override
  public List<Long> addFromFilestore(
      long peer, List<String> names, String target, SendOptions options, SendQueue.When when)
      throws IOException {
    FilestoreRoot root = station.node.filestore().root();
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      paths.add(root.resolve(name));
    }
    Map<Path, String> files = RemoteNames.of(paths, target);
    // A folder may hold our own files, and links that lead out.
    for (Path file : List.copyOf(files.keySet())) {
      Path real = file.toRealPath();
      if (root.isHidden(real) || !real.startsWith(root.folder())) {
        files.remove(file);
      }
    }
    return recorded(add(peer, files, options, when, false));
  }

  @Override
  public long upload(
      long peer, String remoteName, Content content, SendOptions options, SendQueue.When when)
      throws IOException {
    if (options.unbounded() != null) {
      throw new IllegalArgumentException("a file that is uploaded cannot be followed as it grows");
    }
    if (remoteName.isEmpty() || remoteName.endsWith("/")) {
      throw new IllegalArgumentException("\"" + remoteName + "\" does not name a file");
    }
    // What would be refused is refused before it is sent.
    DiskSourceFile.Identity expected =
        new DiskSourceFile.Identity(Uploads.fileName(remoteName), Math.max(0, content.size()), 0);
    station.run(() -> station.node.transfers().check(peer, expected, remoteName, options, 1));
    long number =
        station.uploads.take(
            content,
            remoteName,
            file -> add(peer, Map.of(file, remoteName), options, when, false).get(0));
    return recorded(List.of(number)).get(0);
  }

  @Override
  public List<Long> addGets(
      long peer, List<String> names, String target, SendOptions options, SendQueue.When when)
      throws IOException {
    List<RemoteRequest> wanted = RemoteNames.gets(station.node.status().id(), names, target);
    FilestoreRoot root = station.node.filestore().root();
    for (RemoteRequest get : wanted) {
      root.resolve(get.name());
    }
    QueuedGets queue = station.node.transfers().gets();
    List<RemoteRequest> gets =
        inBatches(wanted, get -> queue.check(peer, get, options, wanted.size()));
    List<Long> numbers =
        inBatches(
            gets,
            get -> queue.add(peer, get, options, when.held(), millis(when.notBefore())).number());
    station.record(
        caller,
        "Queue a get",
        names.get(0)
            + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "")
            + ", of entity "
            + Long.toUnsignedString(peer)
            + (options.deletesSource() ? ", deleting it there" : "")
            + ": "
            + SendQueue.words(numbers));
    return recorded(numbers);
  }

  private <T, R> List<R> inBatches(List<T> items, Function<T, R> step) throws IOException {
    List<R> results = new ArrayList<>();
    for (int i = 0; i < items.size(); i += BATCH) {
      List<T> batch = items.subList(i, Math.min(i + BATCH, items.size()));
      station.run(
          () -> {
            batch.forEach(item -> results.add(step.apply(item)));
            station.node.transfers().dispatch();
          });
    }
    return results;
  }

  /** Returns once the journal has them. */
  private List<Long> recorded(List<Long> numbers) throws IOException {
    try {
      station.awaitRecorded();
      return numbers;
    } catch (IOException e) {
      throw new IOException(
          "queued as "
              + SendQueue.words(numbers)
              + ", which a restart would forget: "
              + Words.cause(e),
          e);
    }
  }

  private List<Long> add(
      long peer,
      Map<Path, String> files,
      SendOptions options,
      SendQueue.When when,
      boolean forThisRun)
      throws IOException {
    List<Long> numbers = enqueue(peer, files, options, when, forThisRun);
    files.entrySet().stream()
        .findFirst()
        .ifPresent(
            first ->
                station.record(
                    caller,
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
                        + SendQueue.words(numbers)));
    return numbers;
  }

  /** Takes watched folders' files, which are no operator's action. */
  FolderWatch.Sender forWatchedFolders() {
    return new FolderWatch.Sender() {
      @Override
      public void send(long peer, Path file, String remoteName, SendOptions options)
          throws IOException {
        enqueue(peer, Map.of(file, remoteName), options, SendQueue.When.IN_TURN, false);
      }

      @Override
      public void awaitRecorded() throws IOException {
        station.awaitRecorded();
      }
    };
  }

  private List<Long> enqueue(
      long peer,
      Map<Path, String> files,
      SendOptions options,
      SendQueue.When when,
      boolean forThisRun)
      throws IOException {
    List<Map.Entry<DiskSourceFile.Identity, String>> sources = new ArrayList<>();
    for (Map.Entry<Path, String> file : files.entrySet()) {
      sources.add(Map.entry(DiskSourceFile.Identity.of(file.getKey()), file.getValue()));
    }
    TransferControl control = station.node.transfers();
    inBatches(
        sources,
        file -> {
          control.check(peer, file.getKey(), file.getValue(), options, sources.size());
          return file;
        });
    return inBatches(
        sources,
        file ->
            control.send(
                peer,
                file.getKey(),
                new QueuePlace(file.getValue(), 0, when.held(), millis(when.notBefore()), 1),
                options,
                forThisRun));
  }

  @Override
  public void setPriority(List<Long> numbers, int priority) throws IOException {
    change(
        "Set priority",
        SendQueue.words(numbers) + " to " + priority,
        queue -> queue.setOptions(numbers, options -> options.withPriority(priority)));
  }

  @Override
  public void setDeadline(List<Long> numbers, @Nullable Instant time) throws IOException {
    change(
        "Set deadline",
        SendQueue.words(numbers) + " to " + (time == null ? "none" : Times.words(time)),
        queue -> queue.setOptions(numbers, options -> options.withDeadline(time)));
  }

  @Override
  public void setFixedOrder(List<Long> numbers, boolean fixed) throws IOException {
    change(
        fixed ? "Fix the order" : "Free the order",
        SendQueue.words(numbers),
        queue -> queue.setOptions(numbers, options -> options.withFixedOrder(fixed)));
  }

  @Override
  public List<MirrorStatus> mirrors() throws IOException {
    return station.driver.call(station.node.mirrors()::status);
  }

  @Override
  public void mirror(Mirror mirror) throws IOException {
    new LocalMib(station, caller).edit(mirror::addTo);
    station.record(caller, "Mirror a folder", mirror.words());
  }

  @Override
  public void unmirror(long peer, String remoteFolder) throws IOException {
    new LocalMib(station, caller).edit(mib -> Mirror.removeFrom(mib, peer, remoteFolder));
    station.record(
        caller, "Stop mirroring", remoteFolder + " of entity " + Long.toUnsignedString(peer));
  }

  @Override
  public void refreshMirrors() throws IOException {
    station.run(station.node.mirrors()::refresh);
  }

  @Override
  public void setNotBefore(List<Long> numbers, @Nullable Instant time) throws IOException {
    change(
        "Set not-before time",
        SendQueue.words(numbers) + " to " + (time == null ? "none" : Times.words(time)),
        queue -> queue.setNotBefore(numbers, millis(time)));
  }

  @Override
  public void move(List<Long> numbers, long beside, boolean before) throws IOException {
    change(
        "Move",
        SendQueue.words(numbers) + (before ? " before " : " after ") + beside,
        queue -> queue.move(numbers, beside, before));
  }

  @Override
  public void moveToEnd(List<Long> numbers, boolean head) throws IOException {
    change(
        "Move",
        SendQueue.words(numbers) + (head ? " to the top" : " to the bottom"),
        queue -> queue.moveToEnd(numbers, head));
  }

  @Override
  public long edition() {
    return station.node.queue().edition();
  }

  private void change(String action, String details, Consumer<QueuedFiles> change)
      throws IOException {
    station.run(() -> change.accept(station.node.queue()));
    station.record(caller, action, details);
  }

  private static long millis(@Nullable Instant time) {
    return time == null ? 0 : time.toEpochMilli();
  }
}
