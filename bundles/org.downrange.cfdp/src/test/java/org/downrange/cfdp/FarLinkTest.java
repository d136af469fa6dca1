package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.downrange.cfdp.Network.Sent;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.PutRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FarLinkTest {
  private static final int FAR = 20_000;

  /** A thousand segments to a peer that is 20 s away. Each end is told a light time of its own. */
  private static final class Path extends TwoEntities {
    final MemoryFilestore.Source file = new MemoryFilestore.Source(random(100_000, 3));

    Path(int senderIsTold, int receiverIsTold) {
      tell(sender, senderIsTold);
      tell(receiver, receiverIsTold);
      network.fate = sent -> List.of(FAR);
    }

    static void tell(Node node, int lightTime) {
      node.lightTime = Duration.ofMillis(lightTime);
      node.timer = Duration.ofSeconds(41);
      node.leastNak = node.timer;
      node.inactivity = Duration.ofMinutes(10);
    }

    Path lossy(int seed, double loss) {
      Random random = new Random(seed);
      sender.limit = 10;
      receiver.limit = 10;
      network.drop(sent -> random.nextDouble() < loss);
      return this;
    }

    /** Loses one segment in a hundred, the first time. */
    Path withTenGaps() {
      for (int offset = 5000; offset < 100_000; offset += 10_000) {
        network.dropFirst(dataAt(offset));
      }
      return this;
    }

    TransactionId start() {
      return put(new PutRequest.File(file, "in", "out"));
    }

    /** Returns the seconds until the sender knew. */
    long finish() {
      network.runUntil(() -> !sender.outcomes().isEmpty());
      long seconds = network.now / Network.MS / 1000;
      network.settle();
      assertThat(receiver.store.files.get("out")).isEqualTo(file.content);
      assertThat(sender.outcome().isSuccess()).isTrue();
      assertThat(receiver.outcome().isSuccess()).isTrue();
      return seconds;
    }

    long send() {
      start();
      return finish();
    }

    List<Long> times(Predicate<Body> which) {
      return network.trace.stream()
          .filter(sent -> which.test(sent.body()))
          .map(sent -> sent.time() / Network.MS)
          .toList();
    }

    List<String> pdus() {
      return network.trace.stream()
          .map(sent -> sent.time() + " " + sent.from() + " " + Arrays.toString(octets(sent)))
          .toList();
    }

    static byte[] octets(Sent sent) {
      byte[] octets = new byte[sent.octets().length()];
      sent.octets().buffer().get(octets);
      return octets;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void oneRoundOfRepairIsEnough(int seed) {
    assertThat(new Path(FAR, FAR).lossy(seed, 0.1).send())
        .as("two round trips")
        .isBetween(80L, 85L);
    assertThat(new Path(0, 0).lossy(seed, 0.1).send()).as("with no copies").isGreaterThan(120);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aNearPeerIsSentTheSamePdusAtTheSameTimesHoweverLongItsTimers(int seed) {
    List<String> plain = pdus(0, seed);
    assertThat(pdus(1280, seed)).isEqualTo(plain);
    assertThat(pdus(4999, seed)).isEqualTo(plain);
    assertThat(pdus(5000, seed)).isNotEqualTo(plain);
  }

  private static List<String> pdus(int lightTime, int seed) {
    Path path = new Path(lightTime, lightTime);
    path.network.heal();
    path.lossy(seed, 0.05).send();
    return path.pdus();
  }

  @Test
  void aNearPeerIsSentEverythingOnce() {
    Path path = new Path(4999, 4999).withTenGaps();
    path.send();
    assertThat(path.network.sent(FileData.class)).hasSize(1010);
    assertThat(path.network.sent(Nak.class)).hasSize(10);
    assertThat(path.network.trace).as("with Metadata, EOF, Finished and two ACKs").hasSize(1025);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1, 1", "20000, 0, 1, 2", "0, 20000, 2, 2", "20000, 20000, 2, 3"})
  void theCopiesOfBothEndsAreNotMultiplied(
      int senderIsTold, int receiverIsTold, int requests, int repairs) {
    Path path = new Path(senderIsTold, receiverIsTold).withTenGaps();
    path.send();
    assertThat(
            path.times(
                body ->
                    body instanceof Nak nak
                        && nak.requests().stream().anyMatch(gap -> gap.start() == 5000)))
        .hasSize(requests);
    assertThat(path.times(TwoEntities.dataAt(5000))).hasSize(1 + repairs);
  }

  @ParameterizedTest
  @CsvSource({"20000, 0, 2, 1", "0, 20000, 1, 2", "20000, 20000, 2, 2"})
  void aCleanLinkGetsOnlyTheClosingPdusTwice(
      int senderIsTold, int receiverIsTold, int eofs, int finished) {
    Path path = new Path(senderIsTold, receiverIsTold);
    path.send();
    assertThat(path.network.sent(FileData.class)).hasSize(1000);
    assertThat(path.network.sent(Eof.class)).hasSize(eofs);
    assertThat(path.network.sent(Finished.class)).hasSize(finished);
    assertThat(path.network.sent(Ack.class))
        .extracting(Ack::ofFinished)
        .containsExactlyInAnyOrder(false, false, true, true);
  }

  @Test
  void anOutageIsNotTakenForALossyLink() {
    Path path = new Path(FAR, FAR);
    path.network.drop(sent -> sent.time() >= 200 * Network.MS && sent.time() < 700 * Network.MS);
    path.send();
    assertThat(path.network.sent(FileData.class)).hasSize(1500);
  }

  @Test
  void copiesCountAgainstNoLimitAndPutOffNoFault() {
    for (Predicate<Body> lost : List.of(TwoEntities.dataAt(5000), body -> body instanceof Ack)) {
      Path far = new Path(FAR, FAR).withTenGaps();
      Path near = new Path(0, 0).withTenGaps();
      assertThat(untilFault(far, lost)).isEqualTo(untilFault(near, lost));
      assertThat(far.network.trace.size()).isGreaterThan(near.network.trace.size());
    }
  }

  private static long untilFault(Path path, Predicate<Body> lost) {
    path.network.drop(sent -> lost.test(sent.body()));
    path.start();
    path.network.runUntil(
        () ->
            !path.times(
                    body -> body instanceof Finished end && end.condition() != Condition.NO_ERROR)
                .isEmpty());
    return path.network.now / Network.MS / 100;
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3})
  void anotherTransactionsNewDataGoesFirst(long destination) {
    Path path = new Path(FAR, FAR).withTenGaps();
    path.network.node(3, 1).timer = Duration.ofMinutes(1);
    path.sender.peers.add(3L);
    path.start();
    // All ten repairs have gone once. A copy and a repeated NAK are still to come.
    path.network.runUntil(() -> path.sender.entity().underWay().get(0).counts().resentOctets() > 0);
    path.network.runFor(910);
    long from = path.network.now;
    path.sender
        .entity()
        .put(
            new PutRequest(
                destination, new PutRequest.File(path.file, "in", "other"), null, null, List.of()));
    path.network.runFor(2000);
    List<Sent> data =
        path.network.trace.stream()
            .filter(sent -> sent.time() > from && sent.body() instanceof FileData)
            .toList();
    assertThat(data.subList(0, 1000)).allMatch(sent -> sent.pdu().header().id().sequence() == 2);
    assertThat(data.subList(1000, data.size()))
        .hasSizeGreaterThanOrEqualTo(10)
        .allMatch(sent -> sent.pdu().header().id().sequence() == 1);
  }

  @Test
  void naksAreNotRepeatedWhileAnotherFileComes() {
    Path path = new Path(0, FAR).withTenGaps();
    path.start();
    path.network.runFor(1010);
    path.put(new PutRequest.File(path.file, "in", "other"));
    path.network.settle();
    long lastEof = path.times(body -> body instanceof Eof).get(1);
    assertThat(path.times(body -> body instanceof Nak nak && nak.requests().size() > 1))
        .singleElement()
        .matches(time -> time > lastEof + FAR);
  }

  @Test
  void aSuspendedSenderSendsNoCopies() {
    Path path = new Path(FAR, FAR).withTenGaps();
    TransactionId id = path.start();
    path.network.runFor(40_200);
    path.sender.entity().suspend(id, 1);
    int before = path.network.sent(FileData.class).size();
    path.network.runFor(5000);
    assertThat(path.network.sent(FileData.class)).hasSize(before);
    path.sender.entity().resume(id, 1);
    path.finish();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void copiesBeginNoSecondTransactionWhenTheFileIsTakenAway(int seed) {
    Path path = new Path(FAR, FAR).lossy(seed, 0.1);
    path.sender.repeatEof = true;
    path.sender.checksum = ChecksumType.NULL;
    path.network.dropFirst(body -> body instanceof Body.Metadata);
    path.start();
    path.network.runUntil(() -> !path.receiver.outcomes().isEmpty());
    assertThat(path.receiver.store.files.remove("out")).isEqualTo(path.file.content);
    path.network.settle();
    assertThat(path.receiver.outcome().isSuccess()).isTrue();
    assertThat(path.sender.outcome().isSuccess()).isTrue();
  }

  @Test
  void aWaypointRepeatsOnBothHops() {
    Path path = new Path(FAR, FAR).lossy(1, 0.1);
    Node end = path.network.node(3, 2);
    Path.tell(end, FAR);
    path.receiver.peers.add(3L);
    path.sender.adjacent.put(2L, Set.of(3L));
    end.adjacent.put(2L, Set.of(1L));
    List.of(path.sender, path.receiver, end).forEach(node -> node.version = Version.ISSUE_4);
    path.sender
        .entity()
        .put(new PutRequest(3, new PutRequest.File(path.file, "in", "out"), null, null, List.of()));
    path.network.runUntil(() -> !end.outcomes().isEmpty());
    assertThat(path.network.now / Network.MS).as("one round of repair on each").isLessThan(130_000);
    path.network.settle();
    assertThat(end.store.files.get("out")).isEqualTo(path.file.content);
    assertThat(path.sender.outcome().isSuccess()).isTrue();
  }
}
