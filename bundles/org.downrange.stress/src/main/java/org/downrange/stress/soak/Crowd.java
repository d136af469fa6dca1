package org.downrange.stress.soak;

import static java.util.Objects.requireNonNull;
import static org.downrange.stress.soak.Transactions.require;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.StatusReport;

/** Three of our own entities, which send to each other at once and restart from checkpoints. */
final class Crowd {
  private static final long LONGEST = Duration.ofHours(1).toNanos();

  private final int count;
  private final SplittableRandom random;
  private final Network network;
  private final Map<TransactionId, Job> open = new LinkedHashMap<>();
  private final Tally tally;
  private final BitSet delivered = new BitSet();
  private int started;

  /** The excuse is the fault that was put in its way, if one was. */
  private record Job(int number, long since, boolean acknowledged, Condition excuse) {}

  Crowd(int count, SplittableRandom random, Tally tally) {
    this.count = count;
    this.random = random;
    this.tally = tally;
    network = new Network(random.split(), new Store(this::delivering), this::hear, tally);
  }

  /** A file is named by its number, which decides its content. One in 400 is large. */
  static byte[] content(int number) {
    SplittableRandom random = new SplittableRandom(number);
    byte[] content =
        new byte[number % 400 == 0 ? 400_000 : random.nextInt(1 << random.nextInt(15))];
    random.nextBytes(content);
    return content;
  }

  static PutRequest.File file(int number) {
    return new PutRequest.File(Store.source(content(number)), "source", Integer.toString(number));
  }

  private void delivering(String name, byte[] content) {
    int number = Integer.parseInt(name);
    require(Arrays.equals(content, content(number)), "rule 1: a wrong file got a name");
    delivered.set(number);
  }

  void run() {
    network.after(0, this::start);
    long lastStart = 0;
    while (network.step()) {
      lastStart = started < count ? network.now() : lastStart;
      long oldest = open.isEmpty() ? lastStart : open.values().iterator().next().since();
      require(network.now() - oldest < LONGEST, "a transaction hangs");
    }
    require(open.isEmpty(), "a transaction never ended");
    require(network.store.partial.isEmpty(), "a partial file was left");
    for (int id = 0; id < Network.ENTITIES; id++) {
      require(network.entity(id).underWay().isEmpty(), "a transaction is still open");
    }
  }

  private void start() {
    int number = ++started;
    int from = random.nextInt(Network.ENTITIES);
    int to = (from + 1 + random.nextInt(Network.ENTITIES - 1)) % Network.ENTITIES;
    boolean acknowledged = random.nextInt(5) > 0;
    TransactionId id =
        network
            .entity(from)
            .put(
                new PutRequest(
                    to,
                    file(number),
                    acknowledged ? TransmissionMode.ACKNOWLEDGED : TransmissionMode.UNACKNOWLEDGED,
                    false,
                    List.of()));
    open.put(
        id,
        new Job(
            number,
            network.now(),
            acknowledged,
            acknowledged ? hinder(id, random.nextBoolean() ? from : to) : Condition.NO_ERROR));
    if (number % 200 == 0) {
      network.changeWeather();
    }
    // Entity 0 is never restarted, so that a leak has the whole run to show.
    if (random.nextInt(500) == 0) {
      network.restart(1 + random.nextInt(Network.ENTITIES - 1));
      note("Restarts");
    }
    tally.transactionBegan();
    if (number < count) {
      network.after(random.nextInt(100), this::start);
    }
  }

  private Condition hinder(TransactionId id, int end) {
    int chance = random.nextInt(50);
    int when = random.nextInt(40);
    if (chance == 0) {
      network.store.refused.add(id);
      return Condition.FILESTORE_REJECTION;
    } else if (chance == 1) {
      request(when, id, end, entity -> entity.cancel(id));
      return Condition.CANCEL_REQUEST_RECEIVED;
    } else if (chance == 2) {
      request(
          when,
          id,
          end,
          entity -> {
            entity.suspend(id, end);
            note("Suspensions");
          });
      network.after(
          when + 1L + random.nextInt(5000),
          () -> {
            if (network.entity(end).status(id) != null) {
              network.entity(end).resume(id, end);
            }
          });
    }
    return Condition.NO_ERROR;
  }

  private void request(int when, TransactionId id, int end, Consumer<Entity> request) {
    network.after(
        when,
        () -> {
          StatusReport status = network.entity(end).status(id);
          if (status != null && status.outcome() == null) {
            request.accept(network.entity(end));
          }
        });
  }

  private void hear(Indication indication) {
    if (indication instanceof Indication.Concluded end && end.report().sending()) {
      Job job = requireNonNull(open.remove(end.report().id()), "a transaction ended twice");
      Outcome outcome = requireNonNull(end.report().outcome());
      network.store.refused.remove(end.report().id());
      if (!outcome.isSuccess()) {
        require(
            outcome.condition() == job.excuse() && job.excuse() != Condition.NO_ERROR,
            "file " + job.number() + " was lost: " + outcome);
        note("Class 2, " + outcome.condition().words());
      } else if (job.acknowledged()) {
        require(delivered.get(job.number()), "rule 1: a success with no file");
        note("Class 2, delivered");
      } else {
        note("Class 1, sent");
      }
    }
  }

  private void note(String what) {
    tally.note("Among ourselves: " + what);
  }
}
