package org.downrange.cfdp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.Routing;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** What the procedures of one entity share. */
final class Context {
  final Timers timers = new Timers();
  final History history = new History(timers);
  final Map<TransactionId, Sender> senders = new LinkedHashMap<>();
  final Map<TransactionId, Receiver> receivers = new LinkedHashMap<>();
  final Filestore filestore;
  final Background background;
  final Recorder recorder;
  final TransactionNumbers numbers;
  private final Map<Long, Peer> peers = new HashMap<>();
  private final Deque<Indication> indications = new ArrayDeque<>();
  private EntitySettings settings;
  private Routing routing;

  Context(
      EntitySettings settings,
      Filestore filestore,
      Background background,
      Recorder recorder,
      IntToLongFunction sequenceNumbers) {
    numbers = new TransactionNumbers(this, sequenceNumbers);
    this.settings = settings;
    routing = new Routing(settings);
    this.filestore = filestore;
    this.background = background;
    this.recorder = recorder;
    configure(settings);
  }

  void configure(EntitySettings next) {
    if (next.id() != settings.id() && !transactions().isEmpty()) {
      throw new RefusedException("the local entity ID cannot change while transfers are open");
    }
    for (Transaction transaction : transactions()) {
      if (!next.peers().containsKey(transaction.peer.id())) {
        throw new RefusedException(
            transaction.peer.name() + " cannot be removed while it has open transfers");
      }
    }
    settings = next;
    routing = new Routing(next);
    peers.keySet().retainAll(next.peers().keySet());
    next.peers()
        .forEach(
            (id, peer) ->
                peers.computeIfAbsent(id, key -> new Peer(peer, peers.values(), timers)).settings =
                    peer);
  }

  EntitySettings settings() {
    return settings;
  }

  long localId() {
    return settings.id();
  }

  @Nullable Peer findPeer(long id) {
    return peers.get(id);
  }

  Peer peer(long id) {
    Peer peer = peers.get(id);
    if (peer == null) {
      throw new RefusedException(
          "the MIB has no remote entity " + Long.toUnsignedString(id) + ", and no route to it");
    }
    return peer;
  }

  Routing routing() {
    return routing;
  }

  /** The peer that leads to an entity. */
  Peer toward(long entity) {
    return peer(requireNonNullElse(routing.nextHop(entity), entity));
  }

  @Nullable Transaction find(TransactionId id) {
    Receiver receiver = receivers.get(id);
    return receiver != null ? receiver : senders.get(id);
  }

  List<Transaction> transactions() {
    return Stream.<Transaction>concat(senders.values().stream(), receivers.values().stream())
        .toList();
  }

  Stream<Transaction> underWay() {
    return Stream.concat(
        peers.values().stream().flatMap(Peer::underWay).filter(sender -> !sender.isInner()),
        receivers.values().stream());
  }

  void indicate(Indication indication) {
    indications.add(indication);
  }

  boolean requires(EntitySettings.OptionalIndication indication) {
    return settings.indications().contains(indication);
  }

  boolean hasIndication() {
    return !indications.isEmpty();
  }

  @Nullable Indication pollIndication() {
    return indications.poll();
  }
}
