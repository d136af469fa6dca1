package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.PutRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendedProceduresTest extends Chain {
  private TransactionId put(Tlv... options) {
    return source.entity().put(request(TransmissionMode.ACKNOWLEDGED, options));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void class4DeliversOverThreeLossyHopsWhoseContactsNeverOverlap(int seed) {
    Random random = new Random(seed);
    destination.store.files.put("old", new byte[1]);
    TransactionId id = put(new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "old", ""));
    contact(1, random);
    assertThat(source.heard(Indication.TransferConsigned.class)).hasSize(1);
    assertThat(source.phase(id)).isEqualTo(Phase.CONSIGNED);
    contact(2, random);
    assertThat(nodes.get(1).store.unnamed).as("custody has passed on").isEmpty();
    assertThat(destination.store.files).doesNotContainKey("out");
    for (int hop : List.of(3, 2)) {
      contact(hop, random);
    }
    assertThat(source.outcomes()).isEmpty();
    contact(1, random);
    assertOnlyTheDestinationHasTheFile();
    assertThat(nodes).allMatch(node -> node.outcome().isSuccess());
    assertThat(source.outcome().responses())
        .extracting(Tlv.FilestoreResponse::status)
        .containsExactly(0);
    assertThat(nodes.get(1).store.executed).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void withEveryHopUpDataIsPassedOnAsItComes(int seed) {
    network.fate = HostileLinkTest.hostile(new Random(seed), 0.1);
    TransactionId id = put();
    network.runUntil(() -> destination.phase(id) != null);
    assertThat(source.heard(Indication.TransferConsigned.class)).isEmpty();
    assertOnlyTheDestinationHasTheFile();
    assertThat(source.outcome().isSuccess()).isTrue();
  }

  @Test
  void aWaypointsFinishedAndItsAckAreMarkedAsSuch() {
    put();
    assertOnlyTheDestinationHasTheFile();
    assertThat(network.trace)
        .filteredOn(sent -> sent.to() == 1 && sent.body() instanceof Finished)
        .extracting(sent -> ((Finished) sent.body()).endSystem())
        .containsExactly(false, true);
    assertThat(network.trace)
        .filteredOn(sent -> sent.from() == 1 && sent.body() instanceof Ack)
        .extracting(sent -> ((Ack) sent.body()).subtype())
        .containsExactly(0, 1);
    assertThat(nodes.get(1).heard(Indication.MetadataRecv.class)).isEmpty();
  }

  @Test
  void class3IsDeferredUntilTheNextHopOpens() {
    nodes.get(1).entity().setOpportunities(3, false, false);
    source.entity().put(request(TransmissionMode.UNACKNOWLEDGED));
    network.runFor(3_600_000);
    nodes.get(1).entity().setOpportunities(3, true, true);
    assertOnlyTheDestinationHasTheFile();
    assertThat(network.trace).allMatch(sent -> sent.to() > sent.from());
  }

  @Test
  void inClass3TheDestinationJudgesAGap() {
    network.dropFirst(TwoEntities.dataAt(137));
    source.entity().put(request(TransmissionMode.UNACKNOWLEDGED));
    network.settle();
    assertThat(destination.outcome().condition()).isEqualTo(Condition.CHECK_LIMIT_REACHED);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aCancellationAnywhereReachesEveryEntityWithItsLocation(int where) {
    TransactionId id = put();
    network.runFor(60);
    network.fate = HostileLinkTest.hostile(new Random(where), 0.3);
    network.drop(sent -> sent.body() instanceof FileData);
    nodes.get(where - 1).entity().cancel(id);
    network.settle();
    assertThat(nodes)
        .allMatch(
            node ->
                node.outcome().condition() == Condition.CANCEL_REQUEST_RECEIVED
                    && node.store.files.isEmpty());
    assertThat(
            Stream.concat(
                    network.sent(Eof.class).stream().map(Eof::faultLocation),
                    network.sent(Finished.class).stream().map(Finished::faultLocation))
                .filter(Objects::nonNull))
        .isNotEmpty()
        .allMatch(location -> location.id() == where);
  }

  @Test
  void aConsignedTransactionCanStillBeCancelled() {
    TransactionId id = put();
    contact(1, new Random(1));
    source.entity().cancel(id);
    network.runFor(60_000);
    contact(2, new Random(1));
    network.settle();
    assertThat(nodes.get(1).outcome().condition()).isEqualTo(Condition.CANCEL_REQUEST_RECEIVED);
    assertThat(destination.store.files).isEmpty();
  }

  @Test
  void suspendingAWaypointStopsBothItsHalves() {
    TransactionId id = put();
    network.runFor(60);
    nodes.get(1).entity().suspend(id, 2);
    network.trace.clear();
    network.runFor(10_000);
    assertThat(network.trace)
        .filteredOn(sent -> sent.from() == 2)
        .allMatch(sent -> sent.body() instanceof Ack);
    nodes.get(1).entity().resume(id, 2);
    assertOnlyTheDestinationHasTheFile();
  }

  static Stream<Arguments> moments() {
    return IntStream.range(3, 60).mapToObj(step -> Arguments.of(step * 5));
  }

  @ParameterizedTest
  @MethodSource("moments")
  void aWaypointThatRestartsKeepsCustody(int moment) {
    Node waypoint = nodes.get(1);
    TransactionId id = put();
    network.runFor(moment);
    Checkpoint saved = waypoint.entity().checkpoint(id);
    if (saved != null) {
      waypoint.crash(network.now);
      waypoint.entity().restore(saved, null);
    }
    assertOnlyTheDestinationHasTheFile();
    assertThat(source.outcome().isSuccess()).isTrue();
  }

  @Test
  void aWaypointWithNoRoomRejectsAndOneThatIsDeniedDrops() {
    nodes.get(2).store.full = true;
    put();
    network.settle();
    assertThat(source.outcome().detail()).isEqualTo("reported by entity 3");
    nodes.get(1).denied.add(Operation.RELAY);
    nodes.get(1).entity().configure(nodes.get(1).settings());
    put();
    network.settle();
    assertThat(nodes.get(1).entity().discards()).containsOnlyKeys(Discard.WRONG_ADDRESSEE);
  }

  @Test
  void issue5HasNoWaypoints() {
    source.version = Version.ISSUE_5;
    assertThatThrownBy(this::put).hasMessageContaining("only issue 4 has classes 3 and 4");
  }

  @Test
  void aSourceThatMissedTheEndLearnsOfItByAsking() {
    TransactionId id = put();
    network.runUntil(() -> source.phase(id) == Phase.CONSIGNED);
    network.runFor(1);
    network.drop(sent -> sent.to() == 1 || sent.from() == 1);
    network.runFor(3_600_000);
    network.heal();
    assertOnlyTheDestinationHasTheFile();
    assertThat(source.outcome().isSuccess()).isTrue();
  }

  @Test
  void aWaypointThatCannotRecordTakesNoCustody() {
    nodes.get(1).recorderFails = true;
    put();
    network.settle();
    assertThat(source.heard(Indication.TransferConsigned.class)).isEmpty();
    assertThat(source.outcome().condition()).isEqualTo(Condition.FILESTORE_REJECTION);
  }

  @Test
  void aWaypointKeepsNothingOfAFileThatFailsItsChecksum() {
    put(new Tlv.FaultHandlerOverride(Condition.FILE_CHECKSUM_FAILURE, FaultHandler.IGNORE));
    network.runFor(50);
    nodes.get(1).store.unnamed.values().forEach(partial -> partial[0]++);
    network.settle();
    assertThat(nodes).allMatch(node -> node.store.files.isEmpty() && !node.outcome().isSuccess());
  }

  @Test
  void aClass3WaypointRelaysWhatItHasWithoutMetadata() {
    network.dropFirst(body -> body instanceof Body.Metadata);
    source.entity().put(request(TransmissionMode.UNACKNOWLEDGED));
    network.settle();
    assertThat(network.trace)
        .anyMatch(
            sent ->
                sent.to() == 4
                    && sent.body() instanceof Body.Eof eof
                    && eof.condition() == Condition.NO_ERROR);
    assertThat(destination.store.aside)
        .singleElement()
        .matches(each -> Arrays.equals(each.content(), content));
  }

  @Test
  void aClass3WaypointRelaysMetadataThatComesLate() {
    network.fate =
        sent -> List.of(sent.from() == 1 && sent.body() instanceof Body.Metadata ? 50 : 0);
    source.entity().put(request(TransmissionMode.UNACKNOWLEDGED));
    assertOnlyTheDestinationHasTheFile();
  }

  @Test
  void waypointsPassOnAnotherFileUnderTheNumberOfOneThatIsOpen() {
    network.drop(sent -> sent.body() instanceof Body.Eof);
    source
        .entity()
        .put(
            new PutRequest(
                4,
                new PutRequest.File(new MemoryFilestore.Source(new byte[500]), "old", "old"),
                null,
                null,
                List.of()));
    network.runFor(500);
    source.crash(network.now);
    source.sequence = 0;
    network.heal();
    source.entity().put(request(TransmissionMode.ACKNOWLEDGED));
    assertOnlyTheDestinationHasTheFile();
  }
}
