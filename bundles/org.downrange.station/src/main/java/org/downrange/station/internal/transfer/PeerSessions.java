package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.link.Address;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.link.Contacts;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.wire.Engine;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Runs the session of each commanded peer, between its link and the entity. */
public final class PeerSessions {
  private final Entity entity;
  private final Contacts contacts;
  private final LinkSet links;
  private final EventLog log;
  private final WordingContext names;
  private final Supplier<CommandedTransfers> transfers;
  private final Map<Long, Running> running = new HashMap<>();
  private Map<Long, PeerRules> rules = Map.of();
  private long now;

  public PeerSessions(
      Entity entity,
      Contacts contacts,
      LinkSet links,
      EventLog log,
      WordingContext names,
      Supplier<CommandedTransfers> transfers) {
    this.entity = entity;
    this.contacts = contacts;
    this.links = links;
    this.log = log;
    this.names = names;
    this.transfers = transfers;
  }

  public void configure(Map<Long, PeerRules> next, Map<Long, PeerSession.Plan> plans) {
    rules = next;
    Map<Long, Running> before = Map.copyOf(running);
    running.keySet().retainAll(plans.keySet());
    before.values().forEach(Running::closeSocket);
    plans.forEach((peer, plan) -> running.computeIfAbsent(peer, Running::new).follow(plan));
  }

  PeerRules rules(long peer) {
    return rules.getOrDefault(peer, PeerRules.STANDARD);
  }

  /** The peer's session, or null if it is not commanded. */
  public @Nullable PeerSession of(@Nullable Long peer) {
    Running found = peer == null || running.isEmpty() ? null : running.get(peer);
    return found == null ? null : found.session;
  }

  public void handleTime(long time) {
    now = time;
    running.values().forEach(each -> each.session().handleTime(time));
  }

  public long nextDeadline() {
    long next = Engine.NEVER;
    for (Running each : running.values()) {
      next = Math.min(next, each.session().nextDeadline());
    }
    return next;
  }

  public boolean isSettled() {
    return running.values().stream().allMatch(each -> each.session().isSettled());
  }

  public void close() {
    running.values().forEach(Running::closeSocket);
  }

  /** One session, and the station as it sees it. */
  private final class Running implements SessionHost {
    private final long peer;
    private @Nullable PeerSession session;
    private @Nullable InetSocketAddress display;
    private @Nullable DatagramChannel socket;

    Running(long peer) {
      this.peer = peer;
    }

    void follow(PeerSession.Plan plan) {
      display = plan.passOn();
      session = plan.open(this, session);
    }

    PeerSession session() {
      return requireNonNull(session);
    }

    @Override
    public Entity entity() {
      return entity;
    }

    @Override
    public String peerName() {
      return names.of(peer);
    }

    @Override
    public boolean canTransmit() {
      return contacts.canTransmit(peer);
    }

    @Override
    public boolean isLent() {
      return contacts.isLent(peer);
    }

    @Override
    public boolean canReceive() {
      return contacts.canReceive(peer);
    }

    @Override
    public void log(
        StationEvent.Severity severity, @Nullable TransactionId id, String kind, String text) {
      log.add(severity, Objects.toString(id, ""), kind, text);
    }

    @Override
    public void drop(String reason) {
      links.cfdp().drop(peer, now, reason);
    }

    @Override
    public void passOn(ByteBuffer packet) {
      InetSocketAddress to = display;
      try {
        if (to != null && socket(to).send(packet, to) == 0) {
          drop("could not be passed on to " + Address.of(to) + ": the socket is full");
        }
      } catch (IOException e) {
        drop("could not be passed on to " + Address.of(requireNonNull(to)) + ": " + Words.cause(e));
      }
    }

    private DatagramChannel socket(InetSocketAddress to) throws IOException {
      DatagramChannel open = socket;
      if (open == null) {
        open = DatagramChannel.open();
        socket = open;
        open.configureBlocking(false);
        InetAddress host = to.getAddress();
        open.bind(host.isLoopbackAddress() ? new InetSocketAddress(host, 0) : null);
      }
      return open;
    }

    void closeSocket() {
      if (socket != null) {
        Closeables.closeQuietly(socket);
        socket = null;
      }
    }

    @Override
    public void roomMade() {
      transfers.get().roomMade();
    }

    @Override
    public void waiting(long transfer, String reason) {
      transfers.get().waiting(transfer, reason);
    }

    @Override
    public void end(long transfer, Ending ending) {
      transfers.get().end(transfer, ending);
    }

    @Override
    public void sendAgain(long transfer) {
      transfers.get().sendAgain(transfer);
    }
  }
}
