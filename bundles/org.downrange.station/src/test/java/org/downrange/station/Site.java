package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.downrange.model.mib.Mib;

/** A real station on a free loopback port, for a test. */
final class Site implements AutoCloseable, StationListener {
  final Path files;
  private final long id;
  private final Workspace workspace;
  private final BlockingQueue<Transfer> ended = new LinkedBlockingQueue<>();
  Station station;
  Mib mib;
  Station.Duty duty = Station.Duty.ALL;

  Site(Path parent, long id) throws IOException {
    this.id = id;
    workspace = Workspace.open(parent.resolve("site" + id));
    files = workspace.root().resolve("files");
    mib = parse("<udpLink name='l'/>", "", "");
    start();
  }

  Mib parse(String link, String local, String peers) throws IOException {
    String text =
        "<mib version='1'><filestore name='f' root='files'/>"
            + link
            + "<localEntity id='"
            + id
            + "'>"
            + local
            + "</localEntity>"
            + peers
            + "</mib>";
    return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
  }

  void start() throws IOException {
    startLeavingOutgoing();
    station.takeUpOutgoing();
  }

  void startLeavingOutgoing() throws IOException {
    station = new Station(workspace, mib, workspace.mibFile(), this, Clock.systemUTC(), duty);
  }

  String address() {
    return station.status().links().get(0).address();
  }

  /** This site as another's remote entity. */
  String asPeer(String attributes) {
    return "<remoteEntity id='"
        + id
        + "' address='"
        + address()
        + "' queuingAllowance='200ms' ackLimit='200' nakLimit='200' "
        + attributes
        + "/>";
  }

  void apply(String link, String local, String peers) throws IOException {
    mib = parse(link, local, peers);
    station.apply(mib);
  }

  /** Keeps its port, so that it can be restarted. */
  void knows(String peers) throws IOException {
    apply("<udpLink name='l' bind='" + address() + "'/>", "", peers);
  }

  Path file(String name, int size) throws IOException {
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);
    Files.createDirectories(files.resolve(name).getParent());
    return Files.write(files.resolve(name), content);
  }

  @Override
  public void ended(Transfer transfer) {
    ended.add(transfer);
  }

  Transfer nextEnded() throws InterruptedException {
    return ended.take();
  }

  Transfer ended(long number) throws InterruptedException {
    return await(each -> each.number() == number && each.state().hasEnded());
  }

  /** Waits for a published transfer that matches; the test's time limit catches a hang. */
  Transfer await(Predicate<Transfer> which) throws InterruptedException {
    while (true) {
      Optional<Transfer> found = station.transfers().stream().filter(which).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(5_000_000);
      if (Thread.interrupted()) {
        throw new InterruptedException(station.transfers() + " " + station.events());
      }
    }
  }

  @Override
  public void close() throws IOException {
    station.close();
    workspace.close();
    assertThat(station.events()).noneMatch(event -> event.kind().equals("Internal error"));
  }
}
