package org.downrange.station;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.user.Responder;
import org.downrange.cfdp.user.UserSite;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.link.OpportunitySignals;
import org.downrange.station.internal.link.PassGate;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Unsigned;

/** A spacecraft with real files, which keeps to its passes and forgets all else when it reboots. */
final class VirtualSpacecraft implements Engine, UserSite {
  final Path files;

  /** The name of each file that it has been asked for. */
  final List<String> asked = new ArrayList<>();

  /** Hears of each filestore request just before it is carried out. */
  Consumer<Tlv.FilestoreRequest> beforeRequest = request -> {};

  /** Changes each listing on its way down. */
  UnaryOperator<String> listings = text -> text;

  private final Path folder;
  private final Clock clock;
  private final PassGate gate = new PassGate();
  private final DiskFilestore store;
  private EntitySettings settings;
  private Entity entity;
  private Responder responder;
  private OpportunitySignals opportunities;
  private long sequence;
  private long texts;
  private long now;

  VirtualSpacecraft(Path folder, EntitySettings ground, Clock clock) throws IOException {
    this.folder = folder;
    this.clock = clock;
    files = folder.resolve("files");
    PeerSettings peer = ground.peers().get(99L);
    settings =
        new EntitySettings(
            99,
            Set.of(),
            Map.of(),
            Map.of(),
            Map.of(
                1L,
                new PeerSettings(
                    1,
                    "ground",
                    peer.pdu(),
                    peer.timers(),
                    peer.feedback(),
                    peer.mode(),
                    false,
                    false,
                    Set.of())));
    store =
        Stores.of(
            new DiskFilestore.Settings(
                FilestoreRoot.open(files, List.of()), ExistingFiles.REPLACE, Map.of()),
            folder.resolve("workspace"));
    reboot();
  }

  /** Its transactions are gone, and their numbers begin again. */
  void reboot() {
    sequence = 0;
    Filestore watched =
        (Filestore)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Filestore.class},
                (self, method, arguments) -> {
                  if (method.getName().equals("execute")) {
                    beforeRequest.accept((Tlv.FilestoreRequest) arguments[2]);
                  }
                  try {
                    return method.invoke(store, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    entity =
        new Entity(
            settings,
            watched,
            Background.INLINE,
            Recorder.NONE,
            octets -> Unsigned.truncate(++sequence, octets));
    entity.handleTime(now);
    responder = new Responder(entity, this);
    opportunities = new OpportunitySignals(entity, gate);
    opportunities.signal(peer -> true, peer -> true);
  }

  void follow(PassSchedule schedule) {
    gate.follow(schedule.seenFrom("99", "1"), List.of(new PassPeer("1", "ground", Duration.ZERO)));
  }

  /** Writes a file, with the time of the virtual clock. */
  void write(String name, byte[] content) {
    try {
      Files.createDirectories(files.resolve(name).getParent());
      Files.setLastModifiedTime(
          Files.write(files.resolve(name), content), FileTime.from(clock.instant()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether it is part of the way through sending a file of at least this size. */
  boolean isInMidFile(long size) {
    return entity.outgoing().stream()
        .anyMatch(
            each ->
                each.size() >= size
                    && each.octets() > each.size() / 4
                    && each.octets() < each.size() / 2);
  }

  void close() {
    store.close();
  }

  @Override
  public void handleTime(long time) {
    now = time;
    entity.handleTime(time);
    if (gate.advance(clock.millis())) {
      opportunities.signal(peer -> true, peer -> true);
    }
    for (Indication next = entity.pollIndication(); next != null; next = entity.pollIndication()) {
      if (next instanceof Indication.Concluded concluded) {
        responder.concluded(concluded.report());
      }
    }
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    if (gate.contact(1).receive().open()) {
      entity.handlePacket(origin, packet);
    }
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    return gate.contact(1).transmit().open() && entity.pollPacket(peer, packet);
  }

  @Override
  public long nextDeadline() {
    return entity.hasIndication()
        ? now
        : Math.min(entity.nextDeadline(), gate.nextDeadline(now, clock.millis()));
  }

  @Override
  public void put(PutRequest request) {
    entity.put(request);
  }

  @Override
  public SourceFile open(String name) throws IOException {
    asked.add(name);
    return new DiskSourceFile(DiskSourceFile.Identity.of(store.root().resolve(name)), false);
  }

  @Override
  public SourceFile listing(String directory) throws IOException {
    return text(listings.apply(Listings.write(Listings.read(store.root(), directory))));
  }

  @Override
  public SourceFile text(String content) throws IOException {
    return new DiskSourceFile(
        DiskSourceFile.Identity.of(Files.writeString(folder.resolve("text" + ++texts), content)),
        false);
  }

  @Override
  public void deleteSource(TransactionId id) {
    throw new AssertionError("it relays nothing");
  }

  @Override
  public void warn(TransactionId request, String text) {
    asked.add("refused: " + text);
  }
}
