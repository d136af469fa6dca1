package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.EntitySettings.OptionalIndication;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.user.Responder;
import org.downrange.wire.Unsigned;

/** An entity under test. Its settings may be changed until it is first used. */
final class Node {
  final long id;
  final MemoryFilestore store = new MemoryFilestore();
  final List<Indication> indications = new ArrayList<>();
  final Set<Long> peers = new TreeSet<>();
  final Map<Condition, FaultHandler> handlers = new EnumMap<>(Condition.class);
  final Map<Long, Set<Long>> adjacent = new TreeMap<>();
  final Set<OptionalIndication> required = EnumSet.allOf(OptionalIndication.class);
  final Set<Operation> denied = EnumSet.noneOf(Operation.class);
  final Map<TransactionId, MemoryFilestore.Source> sent = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  Version version = Version.ISSUE_5;
  ChecksumType checksum = ChecksumType.MODULAR;
  TransmissionMode mode = TransmissionMode.ACKNOWLEDGED;
  int idLength = 2;
  int sequenceLength = 4;
  int segment = 100;
  int maxPdu = 1472;
  boolean crc;
  boolean immediateNak = true;
  boolean retain;
  boolean recorderFails;
  boolean repeatEof;
  int limit = 3;
  Duration inactivity = Duration.ofSeconds(30);
  Duration leastNak = Duration.ofSeconds(1);
  Duration timer = Duration.ofSeconds(1);
  Duration lightTime = Duration.ZERO;
  Duration nakDelay = Duration.ZERO;
  Duration nakInterval;
  Duration keepAliveInterval;
  Duration promptInterval;
  Duration reportInterval;
  Long keepAliveLimit;
  Background background = Background.INLINE;
  Recorder recorder = Recorder.NONE;
  long sequence;
  private Entity entity;

  Node(long id) {
    this.id = id;
  }

  Entity entity() {
    if (entity == null) {
      entity =
          new Entity(
              settings(),
              store,
              (work, then) -> background.run(work, then),
              new Recorder() {
                @Override
                public void whenRecorded(TransactionId transaction, Runnable then) {
                  recorder.whenRecorded(transaction, then);
                }

                @Override
                public boolean isFailing() {
                  return recorderFails;
                }
              },
              width -> Unsigned.truncate(++sequence, width));
    }
    return entity;
  }

  EntitySettings settings() {

    Map<Long, PeerSettings> all = new TreeMap<>();
    for (long peer : peers) {
      all.put(
          peer,
          new PeerSettings(
              peer,
              "entity " + peer,
              new PduSettings(
                  version, idLength, sequenceLength, crc, checksum, segment, maxPdu, false),
              new TimerSettings(
                  timer, limit, timer, limit, timer, limit, inactivity, leastNak, lightTime),
              new FeedbackSettings(
                  immediateNak,
                  nakDelay,
                  nakInterval,
                  keepAliveInterval,
                  keepAliveLimit,
                  promptInterval,
                  reportInterval,
                  repeatEof),
              mode,
              false,
              retain,
              denied));
    }
    return new EntitySettings(id, required, handlers, adjacent, all);
  }

  /** Loses everything but the filestore, as a crash does. */
  void crash(long now) {
    collect();
    entity = null;
    entity().handleTime(now);
  }

  void collect() {
    for (Indication next = entity().pollIndication();
        next != null;
        next = entity.pollIndication()) {
      indications.add(next);
      if (next instanceof Indication.Concluded concluded) {
        new Responder(entity, new MemorySite(this)).concluded(concluded.report());
      }
    }
  }

  <T> List<T> heard(Class<T> type) {
    collect();
    return indications.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Outcome> outcomes() {
    return heard(Indication.Concluded.class).stream().map(each -> each.report().outcome()).toList();
  }

  /** The outcome of the node's only transaction. */
  Outcome outcome() {
    assertThat(outcomes()).hasSize(1);
    return outcomes().get(0);
  }

  Phase phase(TransactionId transaction) {
    StatusReport status = entity().status(transaction);
    return status == null ? null : status.phase();
  }

  int open() {
    return entity().underWay().size();
  }
}
