package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.MemoryCarrier;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.link.PassGate;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.rehearsal.Forecaster;
import org.downrange.station.internal.transfer.QueuedGets;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * The station's own node, with its journal, queue, mirrors and files, and a spacecraft, on one
 * thread in virtual time. The ground is entity 1 and the spacecraft 99.
 */
abstract class VirtualMission {
  static final long CRAFT = 99;
  static final Instant START = SetClock.START;

  @TempDir(factory = InMemory.class)
  Path folder;

  /**
   * The journal syncs twice in each virtual second, which on a disk would take most of the time.
   */
  static final class InMemory implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
        throws IOException {
      File memory = new File("/dev/shm");
      return memory.canWrite() && memory.getUsableSpace() > 48 << 20
          ? Files.createTempDirectory(memory.toPath(), "junit")
          : Files.createTempDirectory("junit");
    }
  }

  final SetClock clock = new SetClock();
  final List<StationEvent> events = Collections.synchronizedList(new ArrayList<>());
  final List<Transfer> ended = new ArrayList<>();
  CfdpNode node;
  VirtualSpacecraft craft;
  Mib mib;

  private final VirtualTimeDriver driver = new VirtualTimeDriver();
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private Workspace workspace;
  private PassSchedule schedule = PassSchedule.EMPTY;
  private long alarm = Engine.NEVER;
  private final PassGate gate = new PassGate();
  private long now;
  private long boot;

  /** Starts both ends, with these attributes and elements in the ground's remote entity. */
  void begin(long rate, double loss, String attributes, String elements) throws IOException {
    workspace = Workspace.open(folder.resolve("ground"));
    describe(rate, attributes, elements);
    craft = new VirtualSpacecraft(folder.resolve("craft"), CfdpSettings.of(mib), clock);
    startGround();
    Impairments way =
        new Impairments(rate, Duration.ofMillis(10), loss, 0, 0, Duration.ZERO, 0, List.of());
    List<Carrier> ends = MemoryCarrier.pair(1, CRAFT);
    driver.add(
        new Ground(),
        List.of(
            new Link(
                new EmulatedCarrier(ends.get(0), way, Impairments.NONE, 1), List.of(CRAFT), rate)));
    driver.add(
        craft,
        List.of(
            new Link(
                new EmulatedCarrier(ends.get(1), way, Impairments.NONE, 2), List.of(1L), rate)));
  }

  void describe(long rate, String attributes, String elements) throws IOException {
    Files.writeString(
        workspace.mibFile(),
        "<mib version='1'><filestore name='f' root='files'/><udpLink name='l' rate='"
            + rate
            + "bit'/><localEntity id='1'/><remoteEntity id='99' address='9' "
            + attributes
            + ">"
            + elements
            + "</remoteEntity></mib>");
    mib = MibFile.load(workspace.mibFile());
  }

  private void startGround() throws IOException {
    StationListener listener =
        new StationListener() {
          @Override
          public void event(StationEvent event) {
            events.add(event);
          }

          @Override
          public void ended(Transfer transfer) {
            ended.add(transfer);
          }
        };
    Configuration configuration = Configuration.of(mib, workspace.mibFile(), workspace, Map.of());
    node =
        new CfdpNode(
            workspace,
            configuration,
            new Inline(),
            new LinkSet(listener),
            new EventLog(listener),
            schedule,
            clock);
    boot = now;
    node.handleTime(0);
    node.configure(configuration);
    node.takeUpOutgoing();
  }

  /** Has the ground lose all that its journal does not hold, and start again. */
  void crashGround() throws IOException {
    tasks.clear();
    node.close();
    startGround();
  }

  @AfterEach
  void end() throws IOException {

    node.close();
    workspace.close();
    craft.close();
  }

  /** Gives both ends the passes. */
  void schedule(List<Pass> passes) {
    craft.follow(PassSchedule.EMPTY.with(passes));
    believe(passes);
  }

  /** Gives only the ground the passes. */
  void believe(List<Pass> passes) {
    schedule = PassSchedule.EMPTY.with(passes);
    gate.follow(schedule, PassPeer.of(mib));
    node.follow(schedule);
  }

  static Instant at(long seconds) {
    return START.plusSeconds(seconds);
  }

  static Pass pass(long from, long to, Pass.Direction direction) {
    return new Pass("99", direction, at(from), at(to), 0, null, "");
  }

  static Pass pass(long from, long to) {
    return pass(from, to, Pass.Direction.BOTH);
  }

  void runTo(long seconds) {
    runUnless(() -> false, seconds);
  }

  /** Runs until something is so, which must be before the time. */
  void runUntil(BooleanSupplier done, long seconds) {
    assertThat(runUnless(done, seconds)).as("by %d s, after %s", seconds, warnings()).isTrue();
  }

  /** Runs to the time, unless something is so before that, and says whether it was. */
  boolean runUnless(BooleanSupplier done, long seconds) {
    alarm = Duration.ofSeconds(seconds).toNanos();
    driver.runUntil(() -> now >= alarm || done.getAsBoolean(), Duration.ofDays(3650));
    return done.getAsBoolean();
  }

  List<String> warnings() {
    return List.copyOf(events).stream()
        .filter(each -> each.severity() != StationEvent.Severity.INFO)
        .map(each -> each.kind() + ": " + each.text())
        .toList();
  }

  Path here(String name) {
    return folder.resolve("ground/files").resolve(name);
  }

  static byte[] content(String seed, int size) {
    byte[] content = new byte[size];
    new Random(seed.hashCode()).nextBytes(content);
    return content;
  }

  long get(String name, SendOptions options) {
    QueuedGets gets = node.transfers().gets();
    return gets.add(
            CRAFT,
            gets.check(CRAFT, RemoteRequest.proxyPut(1, name, ""), options, 1),
            options,
            false,
            0)
        .number();
  }

  long put(String name, int size, SendOptions options) throws IOException {
    Path file = Files.write(folder.resolve(name), content(name, size));
    return node.transfers()
        .send(
            CRAFT,
            DiskSourceFile.Identity.of(file),
            new QueuePlace(name, 0, false, 0, 1),
            options,
            false);
  }

  Transfer transfer(long number) {
    return node.publishNow().stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow();
  }

  /** In seconds from the start. */
  double endOf(long number) {
    assertThat(transfer(number).state())
        .as(transfer(number).reason())
        .isEqualTo(Transfer.State.COMPLETE);
    return Duration.between(START, transfer(number).ended()).toMillis() / 1e3;
  }

  Forecast forecast() {
    return Forecaster.run(mib, schedule, node.publishNow(), clock.instant(), () -> false);
  }

  /** The names on board of the files that have been delivered here, once for each delivery. */
  List<String> deliveries() {
    return ended.stream()
        .filter(
            each ->
                each.direction() == Transfer.Direction.RECEIVE
                    && each.title().isEmpty()
                    && each.state().isSuccess())
        .map(each -> List.of(each.transaction(), each.started(), each.remoteName()))
        .distinct()
        .map(each -> (String) each.get(2))
        .toList();
  }

  /** The files below a folder, by their names within it. */
  static Map<String, byte[]> filesIn(Path root) {
    Map<String, byte[]> files = new TreeMap<>();
    try {
      for (Map.Entry<Path, String> file :
          Files.exists(root)
              ? RemoteNames.below(root, true).entrySet()
              : Set.<Map.Entry<Path, String>>of()) {
        files.put(file.getValue(), Files.readAllBytes(file.getKey()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** The node of the moment. Between passes it is spared its ticks, which only publish. */
  private final class Ground implements Engine {
    @Override
    public void handleTime(long time) {
      now = time;
      clock.set(START.plusNanos(time));
      node.handleTime(time - boot);
      while (!tasks.isEmpty()) {
        tasks.remove().run();
      }
    }

    @Override
    public void handlePacket(Origin origin, ByteBuffer packet) {
      if (contact().receive().open()) {
        node.handlePacket(origin, packet);
      }
    }

    @Override
    public boolean pollPacket(long peer, ByteBuffer packet) {
      return contact().transmit().open() && node.pollPacket(peer, packet);
    }

    private Contact contact() {
      gate.advance(clock.millis());
      return gate.contact(CRAFT);
    }

    @Override
    public long nextDeadline() {
      Contact contact = contact();
      long next = tasks.isEmpty() ? boot + node.nextDeadline() : now;
      if (next > now && !contact.isOpen()) {
        next =
            contact.nextEdge() == null
                ? NEVER
                : Duration.between(START, contact.nextEdge()).toNanos();
      }
      return Math.min(alarm, next);
    }
  }

  /** Does slow work at once, and what follows from it at the end of the turn. */
  private final class Inline implements NodeDriver {
    @Override
    public void execute(Runnable task) {
      tasks.add(task);
    }

    @Override
    public void drive(Engine engine, List<Link> links) {
      assertThat(links).isEmpty();
    }

    @Override
    public ExecutorService pool(String name, int count) {
      /* It makes no thread, so each task is rejected, and then run by the caller. */
      return new ThreadPoolExecutor(
          0,
          1,
          0,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> null,
          new ThreadPoolExecutor.CallerRunsPolicy());
    }
  }
}
