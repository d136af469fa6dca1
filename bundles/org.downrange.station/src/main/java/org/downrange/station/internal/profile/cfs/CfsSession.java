package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.station.internal.profile.cfs.CfCommands.Order;
import org.downrange.wire.Engine;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** The exchange with one cFS. It hands each thing that is heard to the part that it concerns. */
final class CfsSession implements PeerSession, CfPackets.Listener {
  /** How many ticks there are to an answer time, with something under way and with nothing. */
  private static final int BUSY_TICKS = 60;

  private static final int IDLE_TICKS = 6;
  private static final long LONGEST_TICK = 500_000_000;

  private final SessionState board;
  private final TelemetryOutput output;
  private final TransactionCommands orders;
  private final Uplinks uplinks;
  private final Downlinks downlinks;
  private final ForgottenTransactions leftovers;
  private final CfPackets packets;
  private long nextTick = SessionState.LONG_AGO;
  private boolean roomWanted;
  private boolean couldTransmit;
  private @Nullable CfEvent lastEvent;

  CfsSession(CfsSettings settings, SessionHost ground) {
    board = new SessionState(settings, ground);
    output = new TelemetryOutput(board);
    orders = new TransactionCommands(board, output);
    uplinks = new Uplinks(board, orders);
    downlinks = new Downlinks(board, output, orders);
    leftovers = new ForgottenTransactions(board);
    packets = new CfPackets(board, this);
  }

  CfsSession with(CfsSettings next) {
    if (!next.equals(board.settings)) {
      board.settings = next;
      output.renew();
    }
    return this;
  }

  @Override
  public void handleTime(long now) {
    board.now = now;
    if (now < nextTick) {
      return;
    }
    if (board.listeningSince == SessionState.LONG_AGO || !board.ground.canReceive()) {
      board.listeningSince = now;
    }
    if (board.ground.canTransmit() && !couldTransmit) {
      output.renew();
    }
    couldTransmit = board.ground.canTransmit();
    List<StatusReport> incoming = board.incoming();
    boolean busy =
        roomWanted
            || !(incoming.isEmpty() && uplinks.isIdle() && downlinks.isIdle() && orders.isIdle());
    output.tick(busy);
    leftovers.tick(incoming);
    uplinks.tick();
    orders.tick();
    downlinks.tick(() -> orders.isIdle() && leftovers.makeWay());
    if (roomWanted && hasRoom()) {
      board.ground.roomMade();
    }
    nextTick =
        now
            + Math.min(
                LONGEST_TICK, board.settings.answerTime() / (busy ? BUSY_TICKS : IDLE_TICKS) + 1);
  }

  private void tickSoon() {
    nextTick = board.now;
  }

  @Override
  public long nextDeadline() {
    return Math.max(board.now, Math.min(nextTick, packets.pacedUntil()));
  }

  @Override
  public void handlePacket(ByteBuffer datagram, Consumer<ByteBuffer> pdus) {
    packets.receive(datagram, pdus);
    if (board.heardAt == board.now) {
      output.heard();
    }
  }

  @Override
  public boolean pollPacket(ByteBuffer packet, Predicate<ByteBuffer> pdus) {
    return packets.poll(packet, pdus);
  }

  @Override
  public boolean isSettled() {
    return !board.ground.canTransmit()
        || (orders.isIdle() && board.outbox.isEmpty() && packets.pacedUntil() == Engine.NEVER);
  }

  @Override
  public void restarted() {
    board.ground.log(
        StationEvent.Severity.WARNING,
        null,
        "cFS",
        board.ground.peerName() + " has restarted, and has forgotten its transfers");
    board.restarted();
    output.restarted();
    orders.restarted();
    uplinks.restarted();
    downlinks.restarted();
    leftovers.restarted();
    tickSoon();
  }

  @Override
  public void heard(CfEvent event) {
    boolean own = event.application().equals(board.settings.application());
    // Other applications matter only where they lose what was sent to CF.
    boolean loses =
        event.error()
            && (event.application().equals("CI_LAB")
                || (event.application().equals("CFE_SB") && event.text().contains("pipe CF")));
    TransactionId id = own ? event.transaction() : null;
    if ((own || loses) && !(event.error() && event.equals(lastEvent))) {
      board.ground.log(
          event.error() && !isHarmless(event)
              ? StationEvent.Severity.WARNING
              : StationEvent.Severity.INFO,
          id,
          own ? "CF" : "cFS",
          (own ? "Event " : event.application() + " event ") + event.id() + ": " + event.text());
      lastEvent = event;
    }
    if (!own) {
      return;
    }
    if (id != null && event.error()) {
      board.complained(id, event);
    }
    if (id != null) {
      uplinks.heard(event, id);
    }
    orders.heard(event);
    downlinks.heard(event);
    tickSoon();
  }

  /** What CF says of a PDU or an order for a transaction that it has done with. */
  private static boolean isHarmless(CfEvent event) {
    return event.id() == CfEvent.NO_TRANSACTION
        || event.id() == CfEvent.NONE_TO_CANCEL
        || event.id() == CfEvent.NONE_TO_SUSPEND;
  }

  @Override
  public void heard(CfEndOfTransaction end) {
    board.ground.log(StationEvent.Severity.INFO, end.id(), "CF", end.words());
    if (end.id().source() == board.settings.peer()) {
      downlinks.follow();
      downlinks.heard(end);
      leftovers.heard(end);
    } else {
      uplinks.heard(end);
    }
    tickSoon();
  }

  @Override
  public void heardHousekeeping(@Nullable CfHousekeeping report) {
    output.subscribed();
    if (report != null) {
      board.heard(report);
    }
  }

  @Override
  public boolean mayFinish(TransactionId id) {
    return leftovers.mayFinish(id);
  }

  @Override
  public boolean hasRoom() {
    boolean wanted = roomWanted;
    roomWanted = !(uplinks.hasRoom() && output.isReady());
    if (roomWanted && !wanted) {
      tickSoon();
    }
    return !roomWanted;
  }

  @Override
  public void started(long transfer, StatusReport report) {
    uplinks.started(transfer, report, output.isLive() || board.settings.outputAddress().isEmpty());
  }

  @Override
  public boolean willConfirm(StatusReport report) {
    return uplinks.willConfirm(report);
  }

  @Override
  public String explain(TransactionId id) {
    return board.complaint(id);
  }

  @Override
  public @Nullable Duration sinceHeard() {
    return board.heardAt == SessionState.LONG_AGO
        ? null
        : Duration.ofNanos(board.now - board.heardAt);
  }

  @Override
  public String silence() {
    return board.pduAt == SessionState.LONG_AGO || board.isSilent() ? board.silence("no PDU") : "";
  }

  @Override
  public void concluded(long transfer, StatusReport report) {
    if (report.sending()) {
      uplinks.concluded(report);
    } else {
      downlinks.concluded(transfer, report, leftovers.wasForgotten(report.id()));
    }
    tickSoon();
  }

  @Override
  public void acted(StatusReport before, Transfer.Action action) {
    switch (action) {
      case SUSPEND -> orders.add(Order.SUSPEND, before.id());
      case RESUME -> orders.add(Order.RESUME, before.id());
      case CANCEL -> orders.cancel(before.id(), !before.suspensions().isEmpty());
      case RETRY, HOLD, RELEASE -> {}
    }
    tickSoon();
  }

  @Override
  public void check(RemoteRequest request, SendOptions options) {
    if (request.kind() != RemoteRequest.Kind.PROXY_PUT) {
      TransactionId id = TransactionId.parse(request.subject());
      if (Unsigned.width(id.source() | id.sequence()) > Integer.BYTES) {
        throw new RefusedException("CF has no transaction " + id + ": its numbers have 4 octets");
      }
    } else if (options.serviceClass() > 2) {
      throw new RefusedException("cFS has only classes 1 and 2");
    } else if (options.deletesSource() && !isAcknowledged(options)) {
      throw new RefusedException(
          "in class 1, CF would delete its copy as soon as it is sent, whether or not it arrives; use class 2");
    }
  }

  private boolean isAcknowledged(SendOptions options) {
    return options.serviceClass() == 0
        ? board.ground.entity().nextHop(board.settings.peer()).mode()
            == org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED
        : options.serviceClass() == 2;
  }

  @Override
  public void ask(long transfer, RemoteRequest request, SendOptions options) {
    switch (request.kind()) {
      case PROXY_PUT -> downlinks.ask(get(transfer, request, options));
      case SUSPEND -> order(Order.SUSPEND, request, transfer);
      case RESUME -> order(Order.RESUME, request, transfer);
      case PROXY_CANCEL -> order(Order.CANCEL, request, transfer);
      case LIST, STATUS, OVERLAY -> throw new IllegalStateException("the rules refuse " + request);
    }
    tickSoon();
  }

  @Override
  public void command(RemoteRequest get, boolean acknowledged) {
    board.outbox.add(board.commands().send(get, acknowledged, true));
  }

  /** This end follows, so that it does not time out while CF stands still. */
  private void order(Order order, RemoteRequest request, long transfer) {
    TransactionId id = TransactionId.parse(request.subject());
    Entity entity = board.ground.entity();
    StatusReport report = entity.status(id);
    boolean open = report != null && report.outcome() == null;
    orders.add(order, id, transfer);
    if (order == Order.CANCEL) {
      orders.add(Order.RESUME, id);
    } else if (open && order == Order.RESUME) {
      entity.resume(id, board.settings.localId());
    } else if (report != null && open && (report.sending() || report.header().isAcknowledged())) {
      entity.suspend(id, board.settings.localId());
    }
  }

  @Override
  public void recall(long transfer, RemoteRequest request, SendOptions options) {
    get(transfer, request, options).playback.lostTrack("an earlier run may have begun it");
  }

  /** The MIB's default class may have changed since a get that deletes was checked. */
  private DownlinkRequest get(long transfer, RemoteRequest request, SendOptions options) {
    return downlinks.recall(
        transfer,
        request,
        options.deletesSource() || isAcknowledged(options),
        options.deletesSource());
  }

  @Override
  public void withdraw(long transfer) {
    orders.withdraw(transfer);
    uplinks.withdraw(transfer);
    downlinks.withdraw(transfer);
    tickSoon();
  }

  @Override
  public boolean expectsFiles() {
    return downlinks.expectsFiles();
  }

  @Override
  public boolean askedFor(Body.Metadata metadata) {
    return downlinks.askerOf(metadata.sourceName(), metadata.destinationName()) != null;
  }

  @Override
  public boolean hasRoomForGet() {
    return downlinks.hasRoom();
  }
}
