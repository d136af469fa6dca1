package org.downrange.stress.soak;

import static java.util.Objects.requireNonNull;
import static org.downrange.stress.soak.Transactions.require;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Origin;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** Files go both ways between our entity and flight software, until all have got through. */
final class Mission implements FlightSoftware.User {
  private static final Origin SPACECRAFT = new Origin("the spacecraft", Set.of(Plan.SPACECRAFT));
  private static final List<Integer> SIZES = List.of(0, 150, 600, 600, 600, 3000);
  private static final int MOST_ATTEMPTS = 60;
  private static final long BOOT_TIME = 6000;

  private final Plan plan;
  private final SplittableRandom random;
  private final Tally tally;
  private final Agenda agenda = new Agenda();
  private final Channel channel;
  private final Rules rules;
  private final FlightSoftware flight;
  private final Entity ground;
  private final ByteBuffer buffer = ByteBuffer.allocate(2048);
  private final Deque<Job> down = new ArrayDeque<>();
  private final Deque<Job> up = new ArrayDeque<>();
  private final Map<Downlink, Job> goingDown = new HashMap<>();
  private final Map<TransactionId, Job> goingUp = new HashMap<>();
  private final Map<TransactionId, Downlink> latest = new HashMap<>();

  /** The downlink that the ground could know of, when it sent the PDU that is being taken in. */
  private @Nullable Downlink knownToGround;

  private boolean spacecraftTransmits = true;
  private boolean booting;
  private long uplinkFreeAt;
  private long downlinkFreeAt;
  private long lastProgress;
  private long number;
  private int reboots;

  private record Job(String name, byte[] content, TransmissionMode mode, int attempt) {
    Job again() {
      require(attempt < MOST_ATTEMPTS, "a file never gets through");
      return new Job(name, content, mode, attempt + 1);
    }
  }

  Mission(Plan plan, SplittableRandom random, Tally tally) {
    this.plan = plan;
    this.random = random;
    this.tally = tally;
    channel = new Channel(agenda, random.split(), plan.lightTime(), plan.crc(), tally);
    rules = new Rules(plan, tally);
    flight = new FlightSoftware(plan, this);
    ground =
        new Entity(
            plan.ground(),
            rules.store,
            (work, then) ->
                agenda.after(
                    random.nextInt(20) == 0 ? 4000 : 1,
                    () -> {
                      work.run();
                      then.run();
                    }),
            (id, then) -> agenda.after(random.nextInt(20), then),
            length -> Unsigned.truncate(++number, length));
  }

  void run() {
    for (int file = 0; file < plan.files(); file++) {
      boolean downward = random.nextInt(5) < 3;
      (downward ? down : up)
          .add(
              downward
                  ? nextDownlink()
                  : new Job("up" + file, content(), TransmissionMode.ACKNOWLEDGED, 1));
    }
    channel.changeWeather();
    agenda.after(0, this::pass);
    long patience = 5000 * (plan.roundTrip() + plan.window()) * Agenda.MILLISECOND;
    do {
      hear();
      begin();
      transmit();
      hear();
      require(agenda.now() - lastProgress < patience, "a transaction hangs");
    } while (agenda.advance(ground.nextDeadline(), () -> ground.handleTime(agenda.now())));
    require(isDone(), "a transaction never ended");
    rules.ended();
  }

  private boolean isDone() {
    return down.isEmpty()
        && up.isEmpty()
        && goingUp.isEmpty()
        && flight.isIdle()
        && ground.underWay().isEmpty();
  }

  /** Few names and sizes, and files that begin alike, so that one is easily taken for another. */
  private Job nextDownlink() {
    TransmissionMode mode =
        random.nextInt(4) == 0 ? TransmissionMode.UNACKNOWLEDGED : TransmissionMode.ACKNOWLEDGED;
    Job last = down.peekLast();
    return last != null && random.nextInt(8) == 0
        ? last
        : new Job("log" + random.nextInt(2), content(), mode, 1);
  }

  private byte[] content() {
    byte[] content = new byte[SIZES.get(random.nextInt(SIZES.size()))];
    random.nextBytes(content);
    Arrays.fill(content, 0, random.nextBoolean() ? content.length / 2 : 0, (byte) 0);
    return content;
  }

  /** One turn of the schedule. The ground listens for as long as the spacecraft can be heard. */
  private void pass() {
    long window = plan.window();
    long heardUntil = window + plan.lightTime() + Channel.MOST_JITTER;
    long length = plan.roundTrip();
    flight.tick();
    if (plan.passes() == Plan.Passes.TWO_WAY) {
      opportunities(true, true, true);
      agenda.after(plan.roundTrip(), flight::tick);
      agenda.after(2 * plan.roundTrip(), flight::tick);
      agenda.after(window, () -> opportunities(false, true, false));
      agenda.after(heardUntil, () -> opportunities(false, false, false));
      length = 100 * window;
    } else if (plan.passes() == Plan.Passes.ONE_WAY) {
      opportunities(false, true, true);
      agenda.after(window, () -> opportunities(false, true, false));
      agenda.after(heardUntil, () -> opportunities(false, false, false));
      agenda.after(50 * length, () -> opportunities(true, false, false));
      agenda.after(50 * length + window, () -> opportunities(false, false, false));
      length *= 100;
    }
    agenda.after(
        length,
        () -> {
          if (!isDone()) {
            pass();
          }
        });
  }

  private void opportunities(boolean transmit, boolean receive, boolean spacecraft) {
    ground.setOpportunities(Plan.SPACECRAFT, transmit, receive);
    spacecraftTransmits = spacecraft;
  }

  private void begin() {
    while (!booting && !down.isEmpty() && flight.hasFreeSlot()) {
      Job job = down.remove();
      Downlink downlink = new Downlink(job.name(), job.content(), job.mode());
      rules.began(downlink);
      goingDown.put(downlink, job);
      TransactionId id = flight.send(downlink);
      latest.put(id, downlink);
      tally.transactionBegan();
      meddle(id, downlink);
    }
    // One more than the spacecraft has room for.
    while (!up.isEmpty() && goingUp.size() <= plan.slots()) {
      Job job = up.element();
      try {
        goingUp.put(
            ground.put(
                new PutRequest(
                    Plan.SPACECRAFT,
                    new PutRequest.File(Store.source(job.content()), job.name(), job.name()),
                    null,
                    null,
                    List.of())),
            up.remove());
        tally.transactionBegan();
      } catch (RefusedException noNumber) {
        return;
      }
    }
  }

  /** Does one of the things that operators, disks and spacecraft do, some time into a downlink. */
  private void meddle(TransactionId id, Downlink downlink) {
    long when =
        random.nextLong(1 + (random.nextBoolean() ? 4L * plan.pduTime() : 2 * plan.roundTrip()));
    if (plan.rebootOdds() > 0 && random.nextInt(plan.rebootOdds()) == 0) {
      agenda.after(when, this::reboot);
    }
    switch (random.nextInt(40)) {
      case 0 -> agenda.after(when, () -> flight.cancel(id, downlink));
      case 1 -> agenda.after(when, () -> cancelAtGround(id));
      case 2, 3, 4, 5 -> agenda.after(when, () -> rules.store.files.remove(downlink.name));
      case 6 -> {
        rules.store.taken.add(downlink.name);
        agenda.after(plan.roundTrip(), () -> rules.store.taken.remove(downlink.name));
      }
      case 7 -> channel.changeWeather();
      default -> {}
    }
  }

  private void cancelAtGround(TransactionId id) {
    StatusReport status = ground.status(id);
    if (status != null && status.outcome() == null && status.phase() != Phase.DELIVERING) {
      requireNonNull(latest.get(id)).cancelled = true;
      ground.cancel(id);
    }
  }

  private void reboot() {
    // One that never stays up for a round trip would never finish.
    if (!booting && reboots++ < plan.files() / plan.rebootOdds()) {
      booting = true;
      tally.note("Reboots");
      flight.reboot().forEach(cut -> down.addFirst(requireNonNull(goingDown.remove(cut))));
      agenda.after(BOOT_TIME, () -> booting = false);
    }
  }

  private void transmit() {
    long next = agenda.now() + plan.pduTime() * Agenda.MILLISECOND;
    if (agenda.now() >= uplinkFreeAt && ground.pollPacket(Plan.SPACECRAFT, buffer.clear())) {
      uplinkFreeAt = next;
      agenda.after(plan.pduTime(), () -> {});
      sendUp(Arrays.copyOf(buffer.array(), buffer.position()));
    }
    FlightSoftware.Out out =
        spacecraftTransmits && agenda.now() >= downlinkFreeAt ? flight.poll() : null;
    if (out != null) {
      downlinkFreeAt = next;
      agenda.after(plan.pduTime(), () -> {});
      PduEncoder.encode(out.pdu().header(), out.pdu().body(), false, buffer.clear());
      byte[] pdu = Arrays.copyOf(buffer.array(), buffer.position());
      channel.carry(
          pdu,
          octets -> {
            if (out.downlink() != null && octets == pdu) {
              out.downlink().heard(out.pdu().body());
            }
            ground.handlePacket(SPACECRAFT, ByteBuffer.wrap(octets));
          });
    }
  }

  private void sendUp(byte[] octets) {
    Pdu pdu;
    try {
      pdu = PduDecoder.decode(ByteBuffer.wrap(octets));
    } catch (MalformedPacketException e) {
      throw new AssertionError("the ground sent a malformed PDU", e);
    }
    require(pdu.header().crc() == plan.crc(), "the ground sent a PDU with no CRC");
    Downlink downlink = pdu.body() instanceof Body.Finished ? latest.get(pdu.header().id()) : null;
    Downlink known = downlink != null && rules.isKnownToGround(downlink) ? downlink : null;
    // The spacecraft's radio drops what is damaged.
    channel.carry(
        octets,
        arrived -> {
          if (arrived == octets && !booting) {
            knownToGround = known;
            flight.receive(pdu);
          }
        });
  }

  private void hear() {
    for (Indication next = ground.pollIndication(); next != null; next = ground.pollIndication()) {
      if (next instanceof Indication.Concluded end) {
        Outcome outcome = requireNonNull(end.report().outcome());
        if (end.report().sending()) {
          uplinkEnded(requireNonNull(goingUp.remove(end.report().id())), outcome);
        } else {
          rules.received(outcome);
        }
      }
    }
  }

  private void uplinkEnded(Job job, Outcome outcome) {
    lastProgress = agenda.now();
    if (outcome.isSuccess()) {
      rules.uplinked(job.content(), flight.disk.remove(job.name()));
      tally.note("Class 2 up, delivered");
    } else {
      tally.note("Class 2 up, failed and sent again");
      up.add(job.again());
    }
  }

  @Override
  public void confirmed(Downlink downlink) {
    rules.confirmed(downlink, downlink.equals(knownToGround));
    ended(downlink, "Class 2 down, confirmed");
  }

  @Override
  public void failed(Downlink downlink) {
    down.addFirst(ended(downlink, "Class 2 or cancelled down, failed and sent again").again());
  }

  @Override
  public void sent(Downlink downlink) {
    ended(downlink, "Class 1 down, sent");
  }

  private Job ended(Downlink downlink, String how) {
    lastProgress = agenda.now();
    tally.note(how);
    return requireNonNull(goingDown.remove(downlink));
  }
}
