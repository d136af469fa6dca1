package org.downrange.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cli.job.ProgressBar;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.ShutdownHooks;
import org.downrange.cli.job.TransferLines;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.downrange.station.KeptFile;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.service.LinkDetails;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One command's use of a station. Output is printed here, off the station's thread. */
public final class StationRun implements Closeable {
  private static final int PENDING_EVENTS = 10_000;

  /** How many ACK timers a finished transfer may take to say goodbye. */
  private static final int GOODBYE = 8;

  private static final Duration LOOK_PERIOD = Duration.ofMillis(90);
  private static final Duration LONGEST_LINGER = Duration.ofSeconds(3);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  private static final Duration LAST_WORD = Duration.ofSeconds(1);

  public final StationServices station;
  public final Site site;
  public final Report report;
  private final BlockingQueue<Runnable> news = new LinkedBlockingQueue<>();
  private final Deque<Transfer> ended = new ArrayDeque<>();
  private final Map<Long, Transfer> closing = new HashMap<>();
  private final Map<Long, Long> retried = new HashMap<>();
  private final Instant began = Instant.now();
  private long lookedAt = System.nanoTime();
  private final Thread onSignal = new Thread(this::stop);
  private final ProgressBar progress = new ProgressBar();
  private final @Nullable StationRecording recording;
  private long connectedAt = System.nanoTime();
  private final Set<Long> awaited = new HashSet<>();
  private volatile boolean over;

  /** The station has stopped or gone while the command waited on it. */
  public static final class EndedException extends IOException {
    private static final long serialVersionUID = 1;

    EndedException(String message) {
      super(message);
    }
  }

  public StationRun(Site.Opener opener, @Nullable Path capture, Report report) throws IOException {
    this.report = report;
    recording = capture == null ? null : new StationRecording(capture, report);
    site =
        opener.open(
            new StationRecording.Listener(recording) {

              @Override
              public void event(StationEvent event) {
                if (event.isNotable() && news.size() < PENDING_EVENTS) {
                  news.add(() -> print(event));
                }
              }

              @Override
              public void ended(Transfer transfer) {
                news.add(
                    () -> {
                      ended.add(transfer);
                      if (transfer.open()) {
                        closing.put(transfer.number(), transfer);
                      }
                    });
              }

              @Override
              public void retrying(long failed, long next) {
                news.add(() -> retried.put(failed, next));
              }

              @Override
              public void closed(Transfer transfer) {
                news.add(() -> closing.remove(transfer.number()));
              }
            });
    station = site.services();
    if (recording != null && !site.isOwn()) {
      recording.tap(station.capture());
    }
    ShutdownHooks.add(onSignal);
  }

  /** Has a station of its own go on with what is left to send, and lets others attach to it. */
  StationServer serve(StationServer.Listen listen, StationServer.Origin origin) throws IOException {
    return ((OwnSite) site).serve(listen, origin, () -> over);
  }

  /** What a shared station does for others is no news of this command's. */
  private void print(StationEvent event) {
    if (site.isOwn()
        || (!over
            && (event.transaction().isEmpty()
                || station.transfers().all().stream()
                    .noneMatch(
                        each ->
                            each.transaction().equals(event.transaction())
                                && !awaited.contains(each.number()))))) {
      TransferLines.print(report, event);
    }
  }

  /** Prints none of the events so far, for a command whose own output has told it all. */
  public void dropNews() {
    news.clear();
  }

  /** Waits for the next transfer to end. */
  public Transfer next() throws EndedException, InterruptedException {
    while (ended.isEmpty()) {
      pump();
    }
    Transfer transfer = ended.remove();
    retried.remove(transfer.number());
    return transfer;
  }

  /** Lets a time go by, and prints the result of each file that comes meanwhile. */
  public void follow(Duration time) throws EndedException, InterruptedException {
    for (long start = System.nanoTime(); System.nanoTime() - start < time.toNanos(); ) {
      pump();
      while (!ended.isEmpty()) {
        Transfer transfer = next();
        if (transfer.direction() == Transfer.Direction.RECEIVE && !transfer.auxiliary()) {
          TransferLines.print(report, transfer);
        }
      }
    }
  }

  /** Waits for these transfers, prints each result, and says whether all succeeded. */
  public boolean finish(Collection<Long> numbers) throws IOException, InterruptedException {
    return finish(numbers, done -> {});
  }

  /** What a command prints of a transfer that succeeded. */
  public interface Answer {
    void print(Transfer done) throws IOException;
  }

  public boolean finish(Collection<Long> numbers, Answer answer)
      throws IOException, InterruptedException {
    awaited.addAll(numbers);
    List<Transfer> results = new ArrayList<>();
    Set<Transfer.Kept> mentioned = new HashSet<>();
    while (!awaited.isEmpty()) {
      if (ended.isEmpty()) {
        pump();
        if (System.nanoTime() - lookedAt > LOOK_PERIOD.toNanos()) {
          lookedAt = System.nanoTime();
          if (isCutOff() || isStranded()) {
            return false;
          }
        }
        continue;
      }
      Long again = retried.get(ended.element().number());
      Transfer transfer = next();
      if (again != null && awaited.remove(transfer.number())) {
        awaited.add(again);
        report.warn(
            TransferLines.what(transfer) + ": " + transfer.reason() + "; it is queued again");
      } else if (awaited.remove(transfer.number())) {
        results.add(transfer);
        if (awaited.isEmpty() && leavesFramesBehind(results)) {
          return false;
        }
        if (transfer.state().isSuccess()) {
          answer.print(transfer);
        }
        TransferLines.print(report, transfer);
      } else if (site.isOwn()) {
        mention(transfer, results, mentioned);
      }
    }
    leave(results);
    // What a request brought about, such as the end of a cancelled file, may follow its result.
    while (site.isOwn() && !news.isEmpty()) {
      news.remove().run();
    }
    while (site.isOwn() && !ended.isEmpty()) {
      mention(next(), results, mentioned);
    }
    return results.stream().allMatch(transfer -> transfer.state().isSuccess());
  }

  /**
   * A class 1 file ends when COP-1 takes its EOF, and what COP-1 still holds ends with this run.
   */
  private boolean leavesFramesBehind(List<Transfer> results) throws IOException {
    Set<Long> peers =
        results.stream()
            .filter(each -> each.state() == Transfer.State.SENT)
            .map(Transfer::peerId)
            .collect(Collectors.toSet());
    if (!site.isOwn() || peers.isEmpty()) {
      return false;
    }
    StationStatus status = station.links().status();
    for (StationStatus.LinkStatus link : status.links()) {
      if (link.peers().stream().noneMatch(peer -> leadsTo(peer, peers, status))
          || station.links().layers(link.name()).cop1() == null) {
        continue;
      }
      site.settle(Duration.ofSeconds(5));
      LinkDetails.Cop1 cop1 = station.links().layers(link.name()).cop1();
      if (cop1 != null && cop1.unacknowledged() > 0) {
        report.printFailure(
            JsonLines.result(false),
            link.name()
                + ": the spacecraft did not acknowledge the last "
                + Words.count(cop1.unacknowledged(), "frame")
                + ", so what went in class 1 may not have arrived; send it again");
        return true;
      }
    }
    return false;
  }

  /** Says what a transfer that was not asked for has left here, unless another line tells it. */
  private void mention(Transfer other, List<Transfer> results, Set<Transfer.Kept> mentioned)
      throws IOException {
    Transfer.Kept kept = other.kept();
    if (kept != null) {
      if (results.stream().noneMatch(each -> kept.equals(each.kept())) && mentioned.add(kept)) {
        report.warn(TransferLines.what(other) + ": " + other.reason());
      }
    } else if (other.direction() == Transfer.Direction.RECEIVE
        && other.state().isSuccess()
        && !other.auxiliary()
        // One of an earlier run that still waits for its last ACK is announced again.
        && !Objects.requireNonNull(other.ended()).isBefore(began)
        && !other.localName().isEmpty()
        && Stream.concat(
                results.stream(),
                station.transfers().now().stream().filter(each -> awaited.contains(each.number())))
            .noneMatch(each -> isFileOf(each, other.localName()))) {
      report.warn(
          TransferLines.what(other)
              + " has come, "
              + Words.size(other.octets())
              + station.kept().list().stream()
                  .filter(
                      each ->
                          each.kind() == KeptFile.Kind.REPLACED
                              && each.transaction().equals(other.transaction())
                              && !each.time().isBefore(other.started()))
                  .map(each -> "; the file that it replaced is kept as " + each.path())
                  .findFirst()
                  .orElse(""));
    }
  }

  private static boolean isFileOf(Transfer request, String name) {
    String asked = request.localName();
    return !request.title().isEmpty()
        && (asked.endsWith("/") ? name.startsWith(asked) : name.equals(asked));
  }

  /** With no connection, transfers freeze and no timer runs, but a command must end some time. */
  private boolean isCutOff() {
    StationStatus status = station.links().status();
    if (status.peers().stream().allMatch(StationStatus.PeerStatus::connected)) {
      connectedAt = System.nanoTime();
      return false;
    }
    Set<Long> peers =
        station.transfers().all().stream()
            .filter(each -> awaited.contains(each.number()))
            .map(Transfer::peerId)
            .collect(Collectors.toSet());
    List<StationStatus.LinkStatus> ways =
        status.links().stream()
            .filter(link -> link.peers().stream().anyMatch(peer -> leadsTo(peer, peers, status)))
            .toList();
    if (ways.isEmpty()
        || ways.stream()
            .flatMap(link -> link.peers().stream())
            .anyMatch(peer -> peer.connected() && leadsTo(peer, peers, status))) {
      connectedAt = System.nanoTime();
      return false;
    }
    Duration limit = longest(StationStatus.PeerStatus::inactivityLimit);
    boolean cutOff = System.nanoTime() - connectedAt > limit.toNanos();
    if (cutOff) {
      report.printFailure(
          JsonLines.result(false),
          ways.get(0).problem() + "; gave up after " + Words.duration(limit));
    }
    return cutOff;
  }

  /** Whether every awaited transfer needs a pass that the schedule does not have. */
  private boolean isStranded() {
    StationStatus status = station.links().status();
    Predicate<Transfer> stuck =
        each -> {
          Contact contact = status.contact(PassPeer.key(each.peerId()));
          return (contact.rule() == Contact.Rule.PASSES && contact.nextEdge() == null)
              || (each.place() != null
                  && status.peers().stream()
                      .noneMatch(peer -> leadsTo(peer, Set.of(each.peerId()), status)));
        };
    List<Transfer> left =
        station.transfers().all().stream().filter(each -> awaited.contains(each.number())).toList();
    if (left.size() < awaited.size()
        || !left.stream().allMatch(each -> !each.state().hasEnded() && stuck.test(each))) {
      return false;
    }
    report.printFailure(
        JsonLines.result(false),
        (status.contact(PassPeer.key(left.get(0).peerId())).rule() == Contact.Rule.PASSES
                ? "no pass with " + left.get(0).peer() + " is left"
                : "the MIB has no way to " + left.get(0).peer())
            + "; "
            + Words.count(left.size(), "transfer")
            + " unfinished, and kept for the next run");
    return true;
  }

  /** Any peer may be the way to a distant entity. */
  private static boolean leadsTo(
      StationStatus.PeerStatus peer, Set<Long> wanted, StationStatus status) {
    return wanted.contains(peer.id()) || !Collections.disjoint(wanted, status.distant());
  }

  private Duration longest(Function<StationStatus.PeerStatus, Duration> timer) {
    return station.links().status().peers().stream()
        .map(timer)
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  /** Stays for the last exchanges of transfers that have ended, so that peers see no fault. */
  public void leave(Collection<Transfer> results) throws IOException, InterruptedException {
    if (!site.isOwn()) {
      return;
    }
    Duration timer = longest(StationStatus.PeerStatus::ackTimer);
    long start = System.nanoTime();
    while (closing.values().stream()
        .anyMatch(each -> System.nanoTime() - start < patience(each, timer).toNanos())) {
      pump();
    }
    // Where data was lost, our last ACK may be too, and the peer will send Finished again.
    if (results.stream()
        .anyMatch(each -> each.direction() == Transfer.Direction.SEND && each.resent() > 0)) {
      Thread.sleep(Math.min(LONGEST_LINGER.toMillis(), timer.toMillis() * 5 / 4));
    }
    site.settle(Duration.ofSeconds(5));
  }

  /** Stays until the peer has answered what was just done to a transfer, or is past hope. */
  public boolean awaitClose(long number) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Transfer transfer = find(number);
    Duration limit =
        Collections.min(
            List.of(
                longest(StationStatus.PeerStatus::ackTimer).multipliedBy(GOODBYE), LONGEST_WAIT));
    while (transfer.open()
        && System.nanoTime() - start < limit.toNanos()
        && isInContact(transfer.peerId())) {
      pump();
      transfer = find(number);
    }
    // A peer may end its side with a Finished PDU of its own, which wants an answer too.
    Duration linger =
        transfer.open() || !site.isOwn() || transfer.direction() == Transfer.Direction.RECEIVE
            ? Duration.ZERO
            : LAST_WORD;
    for (start = System.nanoTime(); System.nanoTime() - start < linger.toNanos(); ) {
      pump();
    }
    site.settle(Duration.ofSeconds(1));
    return !transfer.open();
  }

  private Transfer find(long number) throws IOException {
    return station.transfers().now().stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow();
  }

  private boolean isInContact(long peer) {
    return station.links().status().contact(PassPeer.key(peer)).transmit().open();
  }

  private static Duration patience(Transfer transfer, Duration timer) {
    boolean gaveUp =
        transfer.direction() == Transfer.Direction.SEND && !transfer.state().isSuccess();
    return gaveUp
        ? Collections.min(List.of(timer.multipliedBy(2), LONGEST_LINGER))
        : timer.multipliedBy(GOODBYE);
  }

  private void pump() throws EndedException, InterruptedException {
    Optional<String> ending = site.ending();
    Runnable item = news.poll(ending.isPresent() ? 0 : 100, TimeUnit.MILLISECONDS);
    if (item != null) {
      item.run();
    } else if (ending.isPresent()) {
      throw new EndedException(ending.get());
    }
    if (report.showsProgress() && ended.isEmpty()) {
      progress.draw(
          report,
          station.transfers().all().stream()
              .filter(each -> site.isOwn() || awaited.contains(each.number()))
              .toList());
    }
  }

  private void stop() {
    boolean concluded = ShutdownHooks.awaitFirst();
    try (recording) {
      site.close();
      if (concluded) {
        return;
      } else if (!site.isOwn()) {
        report.error(
            "the station goes on with what it was given; \"downrange queue list\" shows that, and \"queue cancel\" ends it");
        return;
      }
      report.note("Stopped by a signal.");
      TransferLines.printSilence(report, station.links().status());
      long left =
          station.transfers().all().stream().filter(each -> !each.state().hasEnded()).count();
      if (left > 0) {
        report.error(
            "stopped with "
                + Words.count(left, "transfer")
                + " unfinished; the same command goes on from here");
      }
    } catch (IOException e) {
      report.error(Words.cause(e));
    }
  }

  @Override
  public void close() throws IOException {
    try (recording) {
      site.close();
    } finally {
      over = true;
    }
    // A command that waits for nothing has yet to print the warnings of the station's start.
    news.forEach(Runnable::run);
    ShutdownHooks.remove(onSignal);
  }
}
