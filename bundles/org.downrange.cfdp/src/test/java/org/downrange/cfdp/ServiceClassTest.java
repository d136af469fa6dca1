package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The procedures that tables 7-1 to 7-10 ask of every entity, shown for each class. */
class ServiceClassTest extends Chain {
  private final MemoryFilestore.Source file = new MemoryFilestore.Source(content);
  private List<Node> path;
  private Node last;
  private boolean acknowledged;

  /** Classes 1 and 2 go one hop, and classes 3 and 4 through two waypoints. */
  private TransactionId put(int serviceClass, Tlv... options) {
    path = nodes.subList(0, serviceClass <= 2 ? 2 : 4);
    last = path.get(path.size() - 1);
    acknowledged = serviceClass % 2 == 0;
    return source
        .entity()
        .put(
            new PutRequest(
                last.id,
                new PutRequest.File(file, "in", "out"),
                acknowledged ? TransmissionMode.ACKNOWLEDGED : TransmissionMode.UNACKNOWLEDGED,
                null,
                List.of(options)));
  }

  private TransactionId underWay(int serviceClass) {
    TransactionId id = put(serviceClass);
    network.runFor(50);
    return id;
  }

  private List<Node> receivers() {
    return path.subList(1, path.size());
  }

  private List<Node> senders() {
    return path.subList(0, path.size() - 1);
  }

  private List<Network.Sent> from(Node node) {
    return network.trace.stream().filter(sent -> sent.from() == node.id).toList();
  }

  private void assertDelivered() {
    network.settle();
    assertThat(last.store.files.get("out")).isEqualTo(content);
    assertThat(path).allMatch(node -> node.outcome().isSuccess());
  }

  /** 4.1.1.3: the telecommand CRC, worked out bit by bit. It leaves nothing of a sound PDU. */
  private static int remainder(Octets pdu) {
    int register = 0xFFFF;
    for (ByteBuffer octets = pdu.buffer(); octets.hasRemaining(); ) {
      register ^= (octets.get() & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        register = ((register << 1) ^ ((register & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
      }
    }
    return register;
  }

  private void assertEachCancellationIsAcknowledged() {
    for (Network.Sent sent : network.trace) {
      boolean finished =
          sent.body() instanceof Finished said && said.condition() != Condition.NO_ERROR;
      if (finished || (sent.body() instanceof Eof eof && eof.condition() != Condition.NO_ERROR)) {
        assertThat(network.trace)
            .anyMatch(
                answer ->
                    answer.from() == sent.to()
                        && answer.to() == sent.from()
                        && answer.body() instanceof Ack ack
                        && ack.ofFinished() == finished
                        && ack.condition() == Condition.CANCEL_REQUEST_RECEIVED);
      }
    }
    assertThat(path).allMatch(node -> node.heard(Indication.Abandoned.class).isEmpty());
  }

  /** Loses the first such PDU on each hop, in each direction. */
  private void dropOnEachHop(Predicate<Body> which) {
    Set<List<Long>> done = new HashSet<>();
    network.drop(sent -> which.test(sent.body()) && done.add(List.of(sent.from(), sent.to())));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aPutIsAnnouncedAndItsFileCrossesEachHop(int serviceClass) {
    TransactionId id = put(serviceClass);
    assertThat(source.heard(Indication.Transaction.class)).hasSize(1);
    assertDelivered();
    assertThat(network.trace)
        .allMatch(
            sent -> sent.pdu().header().id().equals(id) && Math.abs(sent.to() - sent.from()) == 1);
    assertThat(network.trace.stream().anyMatch(sent -> sent.to() < sent.from()))
        .isEqualTo(acknowledged);
    for (Node node : senders()) {
      assertThat(from(node))
          .extracting(sent -> sent.body().getClass().getSimpleName())
          .containsSubsequence("Metadata", "FileData", "Eof");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void crcsAreSentAndChecked(int serviceClass) {
    nodes.forEach(node -> node.crc = true);
    put(serviceClass);
    assertDelivered();
    assertThat(network.trace)
        .allMatch(sent -> sent.pdu().header().crc() && remainder(sent.octets()) == 0);
    for (Node node : acknowledged ? path : receivers()) {
      Network.Sent sent =
          network.trace.stream().filter(each -> each.to() == node.id).findFirst().orElseThrow();
      ByteBuffer damaged =
          ByteBuffer.allocate(sent.octets().length()).put(sent.octets().buffer()).flip();
      damaged.put(damaged.limit() - 3, (byte) ~damaged.get(damaged.limit() - 3));
      network.inject(sent.from(), sent.to(), Octets.copyOf(damaged));
      assertThat(node.entity().discards()).containsEntry(Discard.BAD_CRC, 1L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theChecksumIsCarriedToTheDestinationAndJudged(int serviceClass) {
    file.content = Arrays.copyOf(content, content.length - 1);
    underWay(serviceClass);
    last.store.unnamed.values().forEach(partial -> partial[0]++);
    network.settle();
    int sum = 0;
    for (ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(file.content, content.length));
        words.hasRemaining(); ) {
      sum += words.getInt();
    }
    assertThat(network.sent(Eof.class))
        .extracting(Eof::checksum)
        .containsOnly(Integer.toUnsignedLong(sum));
    assertThat(last.outcome().condition()).isEqualTo(Condition.FILE_CHECKSUM_FAILURE);
    assertThat(last.store.files).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aMisdeliveredPduIsDiscarded(int serviceClass) {
    underWay(serviceClass);
    Header right = network.trace.get(0).pdu().header();
    Header wrong =
        new Header(right.version(), right.mode(), false, false, 2, 4, new TransactionId(1, 99), 9);
    network.inject(
        last.id - 1,
        last.id,
        PduEncoder.encode(new Pdu(wrong, new FileData(0, Octets.ofHex("01").buffer()))));
    assertThat(last.entity().discards()).containsOnlyKeys(Discard.WRONG_ADDRESSEE);
    assertDelivered();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void filestoreRequestsAreExecutedAtTheDestination(int serviceClass) {
    nodes.forEach(node -> node.store.files.put("old", new byte[1]));
    put(serviceClass, new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "old", ""));
    assertDelivered();
    assertThat(path).allMatch(node -> node.store.files.containsKey("old") != node.equals(last));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void everyEntityReportsOnRequest(int serviceClass) {
    TransactionId id = underWay(serviceClass);
    for (Node node : path) {
      node.entity().report(id);
      assertThat(node.heard(Indication.Report.class))
          .singleElement()
          .matches(each -> each.report().header().id().equals(id) && each.report().progress() > 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aCancellationAtTheSourceEndsEveryEntity(int serviceClass) {
    source.entity().cancel(underWay(serviceClass));
    network.settle();
    assertThat(path)
        .allMatch(
            node ->
                node.outcome().condition() == Condition.CANCEL_REQUEST_RECEIVED
                    && node.store.files.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aFaultAtTheSourceCancels(int serviceClass) {
    underWay(serviceClass);
    file.changed = true;
    network.settle();
    assertThat(path).allMatch(node -> node.outcome().condition() == Condition.FILESTORE_REJECTION);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void silenceIsAnInactivityFaultAtEveryReceiver(int serviceClass) {
    underWay(serviceClass);
    network.drop(sent -> true);
    network.settle();
    assertThat(receivers())
        .allMatch(node -> node.outcome().condition() == Condition.INACTIVITY_DETECTED);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void silenceAfterEofIsAnInactivityFaultAtTheSource(int serviceClass) {
    network.drop(sent -> sent.to() == 1 && sent.body() instanceof Finished);
    put(serviceClass);
    network.settle();
    assertThat(source.outcome().condition()).isEqualTo(Condition.INACTIVITY_DETECTED);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "2,2", "3,1", "3,2", "4,1", "4,2", "4,4"})
  void aSuspendedEntityWaitsUntilItIsResumed(int serviceClass, int entity) {
    TransactionId id = underWay(serviceClass);
    Node node = nodes.get(entity - 1);
    node.entity().suspend(id, entity);
    network.trace.clear();
    network.runFor(10_000);
    assertThat(from(node)).allMatch(sent -> sent.body() instanceof Ack);
    node.entity().resume(id, entity);
    assertDelivered();
    assertThat(node.heard(Indication.Suspended.class)).hasSize(1);
    assertThat(node.heard(Indication.Resumed.class)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void nothingLeavesOutsideAnOpportunity(int serviceClass) {
    underWay(serviceClass);
    path.forEach(
        node -> node.peers.forEach(peer -> node.entity().setOpportunities(peer, false, false)));
    network.trace.clear();
    network.runFor(acknowledged ? 86_400_000 : 60_000);
    assertThat(network.trace).isEmpty();
    path.forEach(
        node -> node.peers.forEach(peer -> node.entity().setOpportunities(peer, true, true)));
    assertDelivered();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void lostDataIsAskedForAndResentOnEachHop(int serviceClass) {
    dropOnEachHop(body -> body instanceof FileData data && data.offset() > 1000);
    put(serviceClass);
    assertDelivered();
    assertThat(receivers())
        .allMatch(node -> from(node).stream().anyMatch(sent -> sent.body() instanceof Nak));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void eofAndFinishedAreRepeatedUntilAcknowledgedOnEachHop(int serviceClass) {
    dropOnEachHop(body -> body instanceof Eof || body instanceof Finished);
    put(serviceClass);
    assertDelivered();
    for (Node node : senders()) {
      assertThat(from(node)).filteredOn(sent -> sent.body() instanceof Eof).hasSizeGreaterThan(1);
      assertThat(from(node)).anyMatch(sent -> sent.body() instanceof Ack ack && ack.ofFinished());
    }
    for (Node node : receivers()) {
      assertThat(from(node))
          .filteredOn(sent -> sent.body() instanceof Finished)
          .hasSizeGreaterThan(1);
      assertThat(from(node)).anyMatch(sent -> sent.body() instanceof Ack ack && !ack.ofFinished());
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1", "4,1", "4,3"})
  void aKeepAliveFromFarBehindIsAFault(int serviceClass, int sender) {
    nodes.forEach(node -> node.keepAliveInterval = Duration.ofMillis(30));
    nodes.get(sender - 1).keepAliveLimit = 5000L;
    network.drop(sent -> sent.from() == sender && sent.body() instanceof FileData);
    put(serviceClass);
    network.settle();
    assertThat(from(nodes.get(sender))).anyMatch(sent -> sent.body() instanceof KeepAlive);
    assertThat(path)
        .allMatch(node -> node.outcome().condition() == Condition.KEEP_ALIVE_LIMIT_REACHED);
  }

  @Test
  void aReceiversSuspendedAndResumedIndicationsCanBeTurnedOff() {
    nodes.get(1).required.clear();
    TransactionId id = underWay(2);
    last.entity().suspend(id, 2);
    last.entity().resume(id, 2);
    assertDelivered();
    assertThat(last.heard(Indication.Suspended.class)).isEmpty();
    assertThat(last.heard(Indication.Resumed.class)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3,2", "3,3", "4,2", "4,3"})
  void aWaypointJudgesTheChecksumOfWhatItHolds(int serviceClass, int entity) {
    underWay(serviceClass);
    Node waypoint = nodes.get(entity - 1);
    // The first octet has gone on already, so no other entity has anything to find.
    waypoint.store.unnamed.values().forEach(partial -> partial[0]++);
    network.settle();
    assertThat(waypoint.outcome().condition()).isEqualTo(Condition.FILE_CHECKSUM_FAILURE);
    assertThat(from(waypoint))
        .filteredOn(sent -> sent.body() instanceof Eof)
        .isNotEmpty()
        .allMatch(sent -> ((Eof) sent.body()).condition() == Condition.FILE_CHECKSUM_FAILURE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachPutIsAnnouncedUnderAnIdOfItsOwn(int serviceClass) {
    List<TransactionId> ids = List.of(put(serviceClass), put(serviceClass));
    assertThat(ids).doesNotHaveDuplicates().allMatch(id -> id.source() == 1);
    assertThat(source.heard(Indication.Transaction.class))
        .extracting(Indication.Transaction::id)
        .isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "4,1", "4,2", "4,4"})
  void aCancellationIsAcknowledgedOnEachHop(int serviceClass, int entity) {
    TransactionId id = underWay(serviceClass);
    nodes.get(entity - 1).entity().cancel(id);
    network.settle();
    assertThat(path)
        .allMatch(node -> node.outcome().condition() == Condition.CANCEL_REQUEST_RECEIVED);
    assertEachCancellationIsAcknowledged();
  }

  @Test
  void aClass3WaypointThatCancelsTellsThoseAfterIt() {
    TransactionId id = underWay(3);
    nodes.get(1).entity().cancel(id);
    network.settle();
    assertThat(receivers())
        .allMatch(node -> node.outcome().condition() == Condition.CANCEL_REQUEST_RECEIVED);
    assertThat(network.sent(Eof.class))
        .filteredOn(eof -> eof.condition() != Condition.NO_ERROR)
        .extracting(eof -> eof.faultLocation().id())
        .containsExactly(2L, 2L);
  }

  @ParameterizedTest
  @CsvSource({"2,1,Eof", "2,2,Finished", "4,1,Eof", "4,2,Eof", "4,2,Finished", "4,4,Finished"})
  void anUnacknowledgedPduIsRepeatedAsOftenAsTheLimitSays(
      int serviceClass, int entity, String kind) {
    Node node = nodes.get(entity - 1);
    node.limit = 5;
    network.drop(
        sent -> sent.from() == entity && sent.body().getClass().getSimpleName().equals(kind));
    if (serviceClass == 4 && entity == 2 && kind.equals("Finished")) {
      // Only its own Finished is then at stake, since the destination's does not come.
      node.entity().setOpportunities(3, false, false);
    }
    put(serviceClass);
    network.runFor(20_000);
    List<Network.Sent> tries =
        from(node).stream()
            .filter(
                sent ->
                    kind.equals("Eof")
                        ? sent.body() instanceof Eof eof && eof.condition() == Condition.NO_ERROR
                        : sent.body() instanceof Finished said
                            && said.condition() == Condition.NO_ERROR)
            .toList();
    assertThat(tries).hasSize(6);
    assertThat(tries.get(5).time() - tries.get(0).time()).isEqualTo(5000 * Network.MS);
    assertThat(node.indications.toString()).contains("POSITIVE_ACK_LIMIT_REACHED");
  }

  @ParameterizedTest
  @CsvSource({"2,1", "4,1", "4,2", "4,3"})
  void promptsBringANakAndTheProgress(int serviceClass, int sender) {
    nodes.forEach(node -> node.immediateNak = false);
    nodes.get(sender - 1).promptInterval = Duration.ofMillis(40);
    AtomicReference<FileData> lost = new AtomicReference<>();
    network.drop(
        sent ->
            sent.from() == sender
                && sent.body() instanceof FileData data
                && data.offset() > 0
                && lost.compareAndSet(null, data));
    TransactionId id = put(serviceClass);
    network.runFor(100);
    assertThat(network.sent(Eof.class)).isEmpty();
    assertThat(network.sent(Nak.class))
        .flatExtracting(Nak::requests)
        .containsExactly(new Range(lost.get().offset(), lost.get().end()));

    Header header = network.trace.get(0).pdu().header();
    long progress = nodes.get(sender).entity().status(id).progress();
    network.inject(sender, sender + 1, PduEncoder.encode(new Pdu(header, new Body.Prompt(true))));
    assertDelivered();
    assertThat(network.sent(KeepAlive.class))
        .extracting(KeepAlive::progress)
        .containsExactly(progress);
  }

  @ParameterizedTest
  @CsvSource({"2,2", "4,2", "4,4"})
  void aReceiverIsFrozenWhileItHasNoOpportunityToReceive(int serviceClass, int entity) {
    TransactionId id = underWay(serviceClass);
    Node node = nodes.get(entity - 1);
    // Its own opportunity to transmit stays open, so that only 4.1.12.3 can stop its timers.
    nodes.get(entity - 2).entity().setOpportunities(entity, false, false);
    node.entity().setOpportunities(entity - 1, true, false);
    network.runFor(200_000);
    assertThat(node.entity().status(id).frozen()).isTrue();
    node.entity().setOpportunities(entity - 1, true, true);
    assertThat(node.entity().status(id).frozen()).isFalse();
    nodes.get(entity - 2).entity().setOpportunities(entity, true, true);
    assertDelivered();
    assertThat(node.heard(Indication.Suspended.class)).isEmpty();
  }

  @Test
  void aClass4DestinationDefersItsAnswersUntilItCanTransmit() {
    destination.entity().setOpportunities(3, false, true);
    nodes.get(2).entity().setOpportunities(4, true, false);
    put(4);
    network.runFor(200_000);
    assertThat(from(destination)).isEmpty();
    assertThat(destination.store.files).containsKey("out");
    destination.entity().setOpportunities(3, true, true);
    nodes.get(2).entity().setOpportunities(4, true, true);
    assertDelivered();
  }
}
