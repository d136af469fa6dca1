package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.downrange.station.pass.Pass;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A ground station and its built-in spacecraft, on a clock that the test sets. */
@Timeout(60)
abstract class Mission implements StationListener {
  static final long CRAFT = 99;

  @TempDir Path folder;
  final SetClock clock = new SetClock();
  final List<StationEvent> faults = new CopyOnWriteArrayList<>();
  Workspace workspace;
  Station station;

  /** Starts, or starts again, with these attributes and elements in the remote entity. */
  void start(String attributes, String elements) throws IOException {
    startWith("<emulation/>", attributes, elements, "");
  }

  void startWith(String layers, String attributes, String elements, String endpoints)
      throws IOException {
    stop();
    workspace = Workspace.open(folder.resolve("workspace"));
    Files.writeString(
        workspace.mibFile(),
        "<mib version='1'><filestore name='g' root='files'/><filestore name='c' root='craft'/><simulatedLink name='radio' filestore='c'>"
            + layers
            + "</simulatedLink><localEntity id='1'/><remoteEntity id='99' name='Craft' ackLimit='200' nakLimit='200' "
            + attributes
            + ">"
            + elements
            + "</remoteEntity>"
            + endpoints
            + "</mib>");
    station =
        new Station(workspace, MibFile.load(workspace.mibFile()), workspace.mibFile(), this, clock);
    station.takeUpOutgoing();
  }

  @AfterEach
  void stop() throws IOException {
    if (station != null) {
      station.close();
      workspace.close();
      station = null;
    }
    assertThat(faults).noneMatch(event -> event.kind().equals("Internal error"));
  }

  @Override
  public void event(StationEvent event) {
    if (event.severity() == StationEvent.Severity.FAULT) {
      faults.add(event);
    }
  }

  static Instant at(long seconds) {
    return SetClock.START.plusSeconds(seconds);
  }

  static Pass pass(long from, long to, long rate) {
    return new Pass("99", Pass.Direction.BOTH, at(from), at(to), rate, null, "");
  }

  Path file(String name, int size) throws IOException {
    byte[] content = new byte[size];
    new Random(name.hashCode()).nextBytes(content);
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  Path onCraft(String name) {
    return folder.resolve("workspace/craft").resolve(name);
  }

  long queue(String name, int size, SendOptions options, SendQueue.When when) throws IOException {
    return station.queue().add(CRAFT, Map.of(file(name, size), name), options, when).get(0);
  }

  long queue(String name, int size) throws IOException {
    return queue(name, size, SendOptions.DEFAULT, SendQueue.When.IN_TURN);
  }

  void forceLink(Boolean up) throws IOException {
    station.passes().force(station.status().passPeers().get(0), up);
  }

  Transfer transfer(long number) throws IOException {
    return station.transfersNow().stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow();
  }

  long count(Transfer.State state) throws IOException {
    return station.transfersNow().stream().filter(each -> each.state() == state).count();
  }

  /** The test's time limit catches a hang. */
  void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      LockSupport.parkNanos(2_000_000);
      if (Thread.interrupted()) {
        throw new InterruptedException(
            faults
                + " "
                + station.transfers().stream()
                    .filter(each -> !each.state().hasEnded())
                    .limit(3)
                    .toList());
      }
    }
  }
}
