package org.downrange.stress.soak;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;

/** Three entities in virtual time, on paths that lose, repeat, delay and damage PDUs. */
final class Network {

  static final int ENTITIES = 3;

  final Store store;
  private final Agenda agenda = new Agenda();
  private final Channel channel;
  private final Consumer<Indication> user;
  private final List<Entity> entities = new ArrayList<>();

  private final ByteBuffer buffer = ByteBuffer.allocate(2048);

  private long sequence;

  Network(SplittableRandom random, Store store, Consumer<Indication> user, Tally tally) {
    this.store = store;
    channel = new Channel(agenda, random, 10, true, tally);
    this.user = user;
    for (int id = 0; id < ENTITIES; id++) {
      entities.add(start(id));
    }
  }

  /** Entity 0 speaks issue 4 with the others, and they speak issue 5 with each other. */
  private Entity start(int id) {
    Duration second = Duration.ofSeconds(1);
    Map<Long, PeerSettings> peers = new TreeMap<>();
    for (long peer = 0; peer < ENTITIES; peer++) {
      boolean old = id == 0 || peer == 0;
      if (peer != id) {
        peers.put(
            peer,
            new PeerSettings(
                peer,
                "entity " + peer,
                new PduSettings(
                    old ? Version.ISSUE_4 : Version.ISSUE_5,
                    2,
                    4,
                    true,
                    old ? ChecksumType.MODULAR : ChecksumType.CRC32C,
                    1000,
                    1472,
                    false),
                new TimerSettings(
                    second,
                    40,
                    second,
                    40,
                    second,
                    5,
                    Duration.ofMinutes(2),
                    Duration.ofMillis(20)),
                new FeedbackSettings(
                    id != 2, Duration.ofMillis(20L * id), null, null, null, null, null, id == 1),
                TransmissionMode.ACKNOWLEDGED,
                false,
                false,
                Set.of()));
      }
    }
    Entity entity =
        new Entity(
            new EntitySettings(id, Set.of(), Map.of(), Map.of(), peers),
            store,
            Background.INLINE,
            Recorder.NONE,
            width -> ++sequence);
    entity.handleTime(now());
    return entity;
  }

  Entity entity(long id) {
    return entities.get((int) id);
  }

  /** Starts an entity again from its checkpoints. Its timers, answers and history are lost. */
  void restart(int id) {
    Entity old = entity(id);
    hear(old);
    Entity fresh = start(id);
    for (StatusReport open : old.underWay()) {
      Checkpoint saved = requireNonNull(old.checkpoint(open.id()));
      fresh.restore(
          saved,
          saved.sending()
              ? Crowd.file(Integer.parseInt(requireNonNull(saved.metadata()).destinationName()))
              : null);
    }
    entities.set(id, fresh);
  }

  void changeWeather() {
    channel.changeWeather();
  }

  long now() {
    return agenda.now();
  }

  void after(long milliseconds, Runnable action) {
    agenda.after(milliseconds, action);
  }

  /** Runs to the next event, and says whether there was one. */
  boolean step() {
    long next = Engine.NEVER;
    for (int from = 0; from < ENTITIES; from++) {
      for (int to = 0; to < ENTITIES; to++) {
        while (entity(from).pollPacket(to, buffer.clear())) {
          carry(from, to, Arrays.copyOf(buffer.array(), buffer.position()));
        }
      }
      hear(entity(from));
      next = Math.min(next, entity(from).nextDeadline());
    }
    return agenda.advance(next, () -> entities.forEach(entity -> entity.handleTime(now())));
  }

  private void hear(Entity entity) {
    for (Indication next = entity.pollIndication(); next != null; next = entity.pollIndication()) {
      user.accept(next);
    }
  }

  private void carry(long from, long to, byte[] pdu) {
    channel.carry(
        pdu,
        octets ->
            entity(to)
                .handlePacket(new Origin("entity " + from, Set.of(from)), ByteBuffer.wrap(octets)));
  }
}
