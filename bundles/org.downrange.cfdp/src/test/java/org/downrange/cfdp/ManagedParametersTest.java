package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.PutRequest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine goes by the very values of table 8-2, so each is tried at more than one. */
class ManagedParametersTest extends TwoEntities {
  @ParameterizedTest
  @ValueSource(ints = {1, 333, 65_400})
  void segmentsAreAsLongAsTheMaximumAndNoLonger(int maximum) {
    sender.segment = maximum;
    sender.maxPdu = 65_500;
    source.content = random(2 * maximum + 1, 1);
    put();
    assertDelivered();
    assertThat(network.sent(FileData.class))
        .extracting(data -> data.end() - data.offset())
        .containsExactly((long) maximum, (long) maximum, 1L);
  }

  @ParameterizedTest
  @EnumSource(TransmissionMode.class)
  void aPutThatNamesNoModeTakesThePeers(TransmissionMode mode) {
    sender.mode = mode;
    put(new PutRequest.File(source, "in", "out"));
    assertDelivered();
    assertThat(network.trace).allMatch(sent -> sent.pdu().header().mode() == mode);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7})
  void aNakIsRepeatedAsOftenAsTheLimitSays(int limit) {
    receiver.limit = limit;
    receiver.immediateNak = false;
    network.drop(sent -> dataAt(200).test(sent.body()));
    put();
    assertBothEndWith(Condition.NAK_LIMIT_REACHED);
    assertThat(network.sent(Nak.class)).hasSize(1 + limit);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 90})
  void silenceIsBorneForTheInactivityLimit(int seconds) {
    receiver.inactivity = Duration.ofSeconds(seconds);
    network.drop(sent -> network.now > 5 * Network.MS);
    put(TransmissionMode.UNACKNOWLEDGED, false);
    network.runFor(seconds * 1000L);
    assertThat(receiver.outcomes()).isEmpty();
    network.runFor(20);
    assertThat(receiver.outcome().condition()).isEqualTo(Condition.INACTIVITY_DETECTED);
  }

  @ParameterizedTest
  @CsvSource({"1800,KEEP_ALIVE_LIMIT_REACHED", "2200,NO_ERROR"})
  void theKeepAliveLimitIsTheGreatestDiscrepancy(long limit, Condition condition) {
    // A round trip's worth of the file is always on its way: about 2000 octets.
    source.content = random(10_000, 3);
    sender.keepAliveLimit = limit;
    receiver.keepAliveInterval = Duration.ofMillis(30);
    put();
    assertBothEndWith(condition);
  }
}
