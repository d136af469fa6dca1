package org.downrange.link.sle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.link.sle.ScriptedProvider.PEER;
import static org.downrange.link.sle.ScriptedProvider.SECOND;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.jasn1.ber.types.BerNull;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.incoming.pdus.CltuStartInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.incoming.pdus.CltuTransferDataInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuAsyncNotifyInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuStartReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuTransferDataReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.BufferSize;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuIdentification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuLastOk;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuLastProcessed;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuNotification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.DiagnosticCltuTransferData;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.NumberOfCltusProcessed;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.NumberOfCltusRadiated;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.NumberOfCltusReceived;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.ProductionStatus;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.UplinkStatus;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleScheduleStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleScheduleStatusReportReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleStopInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Time;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.TimeCCSDS;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CltuServiceTest {
  private static final int LENGTH = 100;
  private static final int ACCEPTED = -1;
  private static final int UNABLE_TO_STORE = 1;
  private static final int OUT_OF_SEQUENCE = 2;
  private static final int CLTU_ERROR = 7;

  private ScriptedProvider provider;
  private int offered;

  @BeforeEach
  void open() throws Exception {
    provider = new ScriptedProvider("cltu", SleSettings.Authentication.NONE);
    activate();
  }

  @AfterEach
  void close() throws IOException {
    provider.close();
  }

  private void activate() throws Exception {
    CltuStartReturn answer = new CltuStartReturn();
    answer.setInvokeId(provider.bind(CltuStartInvocation.class).getInvokeId());
    answer.setPerformerCredentials(provider.credentials(false));
    var times = new CltuStartReturn.Result.PositiveResult();
    times.setStartRadiationTime(new Time());
    times.getStartRadiationTime().setCcsdsFormat(new TimeCCSDS(new byte[8]));
    times.setStopRadiationTime(Association.anyTime());
    answer.setResult(new CltuStartReturn.Result());
    answer.getResult().setPositiveResult(times);
    provider.send(answer);
    provider.until(this::isReady);
  }

  private boolean isReady() {
    return provider.carrier.isReady(provider.now, PEER);
  }

  /** Offers numbered CLTUs for as long as the carrier takes them, and returns how many it took. */
  private int fill() {
    int before = offered;
    while (isReady()) {
      provider.carrier.send(provider.now, PEER, ByteBuffer.allocate(LENGTH).putInt(0, offered++));
    }
    return offered - before;
  }

  private CltuTransferDataInvocation expect(int number, long id) throws Exception {
    CltuTransferDataInvocation data = provider.expect(CltuTransferDataInvocation.class);
    assertThat(ByteBuffer.wrap(data.getCltuData().value).getInt()).isEqualTo(number);
    assertThat(data.getCltuIdentification().longValue()).isEqualTo(id);
    return data;
  }

  private void answer(CltuTransferDataInvocation data, int diagnostic, long nextId, int free)
      throws IOException {
    CltuTransferDataReturn answer = new CltuTransferDataReturn();
    answer.setPerformerCredentials(provider.credentials(false));
    answer.setInvokeId(data.getInvokeId());
    answer.setCltuIdentification(new CltuIdentification(nextId));
    answer.setCltuBufferAvailable(new BufferSize(free));
    answer.setResult(new CltuTransferDataReturn.Result());
    if (diagnostic == ACCEPTED) {
      answer.getResult().setPositiveResult(new BerNull());
    } else {
      answer.getResult().setNegativeResult(new DiagnosticCltuTransferData());
      answer.getResult().getNegativeResult().setSpecific(new BerInteger(diagnostic));
    }
    provider.send(answer);
  }

  private static CltuLastOk noneOk() {
    CltuLastOk none = new CltuLastOk();
    none.setNoCltuOk(new BerNull());
    return none;
  }

  private static CltuLastProcessed noneProcessed() {
    CltuLastProcessed none = new CltuLastProcessed();
    none.setNoCltuProcessed(new BerNull());
    return none;
  }

  private void report(int free) throws Exception {
    var ask = provider.expect(SleScheduleStatusReportInvocation.class);
    CltuStatusReportInvocation report = new CltuStatusReportInvocation();
    report.setInvokerCredentials(provider.credentials(false));
    report.setCltuLastOk(noneOk());
    report.setCltuLastProcessed(noneProcessed());
    report.setCltuProductionStatus(new ProductionStatus(0));
    report.setUplinkStatus(new UplinkStatus(3));
    report.setNumberOfCltusReceived(new NumberOfCltusReceived(0));
    report.setNumberOfCltusProcessed(new NumberOfCltusProcessed(0));
    report.setNumberOfCltusRadiated(new NumberOfCltusRadiated(0));
    report.setCltuBufferAvailable(new BufferSize(free));
    provider.send(report);
    SleScheduleStatusReportReturn answer = new SleScheduleStatusReportReturn();
    answer.setPerformerCredentials(provider.credentials(false));
    answer.setInvokeId(ask.getInvokeId());
    answer.setResult(new SleScheduleStatusReportReturn.Result());
    answer.getResult().setPositiveResult(new BerNull());
    provider.send(answer);
  }

  private void awaitPauseAndWaitItOut() throws Exception {
    provider.until(() -> provider.carrier.nextDeadline(provider.now) == provider.now + SECOND / 10);
    provider.waitOut();
  }

  @Test
  void noMoreIsSentThanTheProviderCanStore() throws Exception {
    assertThat(fill()).as("one to learn of the buffer, and one that waits").isEqualTo(2);
    answer(expect(0, 0), ACCEPTED, 1, 3 * LENGTH);
    provider.until(this::isReady);
    assertThat(fill()).isEqualTo(3);
    for (int i = 1; i <= 3; i++) {
      answer(expect(i, i), ACCEPTED, i + 1, (3 - i) * LENGTH);
    }
    report(LENGTH - 1);
    awaitPauseAndWaitItOut();
    assertThat(provider.carrier.isDrained()).isFalse();
    report(LENGTH);
    answer(expect(4, 4), ACCEPTED, 5, 2048);
    provider.until(provider.carrier::isDrained);
    assertThat(provider.carrier.status().get(0).state())
        .isEqualTo("Active; 5 CLTUs accepted; 2.0 KiB free in the provider's buffer");
  }

  @ParameterizedTest
  @ValueSource(ints = {UNABLE_TO_STORE, CLTU_ERROR})
  void whatFollowsARefusedCltuGoesAgainInOrder(int diagnostic) throws Exception {
    fill();
    answer(expect(0, 0), ACCEPTED, 1, 3 * LENGTH);
    provider.until(this::isReady);
    fill();
    answer(expect(1, 1), diagnostic, 1, 10_000);
    answer(expect(2, 2), OUT_OF_SEQUENCE, 1, 10_000);
    answer(expect(3, 3), OUT_OF_SEQUENCE, 1, 10_000);
    awaitPauseAndWaitItOut();
    int first = diagnostic == UNABLE_TO_STORE ? 1 : 2;
    for (int number = first; number <= 4; number++) {
      expect(number, 1 + number - first);
    }
    assertThat(provider.drops())
        .isEqualTo(
            first == 1
                ? List.of()
                : List.of("1 CLTU met with the SLE provider's refusal: CLTU error"));
  }

  @Test
  void anInterruptionOfProductionEndsTheServiceAndOldCommandsAreNotSentLater() throws Exception {
    fill();
    answer(expect(0, 0), ACCEPTED, 1, 0);
    report(0);
    CltuAsyncNotifyInvocation notice = new CltuAsyncNotifyInvocation();
    notice.setInvokerCredentials(provider.credentials(false));
    notice.setCltuNotification(new CltuNotification());
    notice.getCltuNotification().setProductionInterrupted(new BerNull());
    notice.setCltuLastOk(noneOk());
    notice.setCltuLastProcessed(noneProcessed());
    notice.setProductionStatus(new ProductionStatus(2));
    notice.setUplinkStatus(new UplinkStatus(3));
    provider.send(notice);
    provider.confirm(provider.expect(SleStopInvocation.class));
    provider.confirm(provider.expect(SleUnbindInvocation.class));
    provider.until(provider.carrier::isDrained);
    assertThat(provider.loss()).isEqualTo("the provider's production was interrupted");
    assertThat(provider.drops())
        .containsExactly("1 CLTU had not been accepted when the SLE service ended");
    provider.waitOut();
    activate();
    fill();
    expect(2, 0);
  }

  @Test
  void invokeIdsWrapAtSixteenBits() throws Exception {
    int highest = 0;
    for (int number = 0; number < 66_000; number++) {
      fill();
      CltuTransferDataInvocation data = expect(number, number);
      highest = Math.max(highest, data.getInvokeId().intValue());
      answer(data, ACCEPTED, number + 1, 1 << 20);
    }
    assertThat(highest).isEqualTo(0xFFFF);
  }
}
