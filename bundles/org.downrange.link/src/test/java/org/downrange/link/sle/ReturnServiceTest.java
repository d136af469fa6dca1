package org.downrange.link.sle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.link.sle.ScriptedProvider.PEER;
import static org.downrange.link.sle.ScriptedProvider.SECOND;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerOctetString;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.BindDiagnostic;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleStopInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.SpaceLinkDataUnit;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Time;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.TimeCCSDS;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.incoming.pdus.RafStartInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.FrameOrNotification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafStartReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafSyncNotifyInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafTransferBuffer;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafTransferDataInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.AntennaId;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.DiagnosticRafStart;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.FrameQuality;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.Notification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.incoming.pdus.RcfStartInvocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReturnServiceTest {
  private ScriptedProvider provider;

  @BeforeEach
  void open() throws IOException {
    provider = new ScriptedProvider("raf", SleSettings.Authentication.ALL);
  }

  @AfterEach
  void close() throws IOException {
    provider.close();
  }

  private RafStartReturn startReturn(RafStartInvocation start) {
    RafStartReturn answer = new RafStartReturn();
    answer.setPerformerCredentials(provider.credentials(false));
    answer.setInvokeId(start.getInvokeId());
    answer.setResult(new RafStartReturn.Result());
    answer.getResult().setPositiveResult(new BerNull());
    return answer;
  }

  private void activate() throws Exception {
    provider.send(startReturn(provider.bind(RafStartInvocation.class)));
    provider.until(() -> provider.carrier.isConnected(PEER));
  }

  private FrameOrNotification frame(byte[] octets, int quality) {
    RafTransferDataInvocation data = new RafTransferDataInvocation();
    data.setInvokerCredentials(provider.credentials(false));
    data.setEarthReceiveTime(new Time());
    data.getEarthReceiveTime().setCcsdsFormat(new TimeCCSDS(new byte[8]));
    data.setAntennaId(new AntennaId());
    data.getAntennaId().setLocalForm(new BerOctetString(new byte[1]));
    data.setDataLinkContinuity(new BerInteger(0));
    data.setDeliveredFrameQuality(new FrameQuality(quality));
    data.setPrivateAnnotation(new RafTransferDataInvocation.PrivateAnnotation());
    data.getPrivateAnnotation().setNull(new BerNull());
    data.setData(new SpaceLinkDataUnit(octets));
    FrameOrNotification one = new FrameOrNotification();
    one.setAnnotatedFrame(data);
    return one;
  }

  private FrameOrNotification notice(BiConsumer<Notification, BerNull> kind) {
    RafSyncNotifyInvocation notice = new RafSyncNotifyInvocation();
    notice.setInvokerCredentials(provider.credentials(false));
    notice.setNotification(new Notification());
    kind.accept(notice.getNotification(), new BerNull());
    FrameOrNotification one = new FrameOrNotification();
    one.setSyncNotification(notice);
    return one;
  }

  private static RafTransferBuffer buffer(FrameOrNotification... all) {
    RafTransferBuffer buffer = new RafTransferBuffer();
    buffer.getFrameOrNotification().addAll(List.of(all));
    return buffer;
  }

  @Test
  void framesArriveInOrderAndWhatTheProviderLostIsCounted() throws Exception {
    activate();
    provider.send(
        buffer(
            frame(new byte[] {1}, 0),
            frame(new byte[] {2}, 1),
            notice(Notification::setExcessiveDataBacklog),
            frame(new byte[] {3}, 2)));
    provider.until(() -> provider.frames.size() == 2);
    assertThat(provider.frames).containsExactly(Octets.ofHex("01"), Octets.ofHex("03"));
    assertThat(provider.drops())
        .containsExactly(
            "1 frame came marked as erred by the SLE provider",
            "1 time the SLE provider discarded frames that it could not deliver in time");
    assertThat(provider.carrier.problem()).isNull();
    assertThat(provider.carrier.isReady(0, PEER)).isFalse();
  }

  @Test
  void aLongTransferBufferComesInPieces() throws Exception {
    activate();
    byte[] message =
        ScriptedProvider.message(
            provider.codec.encode(
                buffer(
                    IntStream.range(0, 300)
                        .mapToObj(i -> frame(ByteBuffer.allocate(1115).putInt(i).array(), 0))
                        .toArray(FrameOrNotification[]::new))));
    for (int at = 0; at < message.length; at += 5000) {
      provider.write(Arrays.copyOfRange(message, at, Math.min(at + 5000, message.length)));
      provider.turn();
    }
    provider.until(() -> provider.frames.size() == 300);
    assertThat(provider.frames.stream().map(frame -> frame.buffer().getInt()))
        .isEqualTo(IntStream.range(0, 300).boxed().toList());
  }

  @Test
  void rcfAsksForItsChannelAndOnlyItsBindHasCredentials() throws Exception {
    try (ScriptedProvider rcf = new ScriptedProvider("rcf", SleSettings.Authentication.BIND)) {
      SleBindInvocation bind = rcf.accept();
      assertThat(ScriptedProvider.areTheUsers(bind.getInvokerCredentials())).isTrue();
      assertThat(bind.getServiceType().intValue()).isEqualTo(2);
      rcf.send(rcf.bindReturn("STATION", 5));
      RcfStartInvocation start = rcf.expect(RcfStartInvocation.class);
      assertThat(start.getInvokerCredentials().getUsed()).isNull();
      var channel = start.getRequestedGvcId();
      assertThat(
              Stream.of(
                      channel.getSpacecraftId(),
                      channel.getVersionNumber(),
                      channel.getVcId().getVirtualChannel())
                  .map(BerInteger::intValue))
          .containsExactly(171, 1, 5);
    }
  }

  @Test
  void eachFailedBindSaysWhyAndTheNextWaitsLonger() throws Exception {
    provider.accept();
    SleBindReturn refusal = provider.bindReturn("STATION", 5);
    refusal.getResult().setPositive(null);
    refusal.getResult().setNegative(new BindDiagnostic(3));
    provider.send(refusal);
    assertThat(provider.loss())
        .isEqualTo("the provider refused the bind: no such service instance");
    assertThat(provider.waitOut()).isEqualTo(SECOND);

    provider.accept();
    provider.send(provider.bindReturn("OTHER", 5));
    assertThat(provider.loss()).isEqualTo("the provider calls itself \"OTHER\", not \"STATION\"");
    assertThat(provider.read(1)).as("the peer abort's diagnostic").isEqualTo("01");
    assertThat(provider.waitOut()).isEqualTo(2 * SECOND);

    provider.accept();
    provider.send(provider.bindReturn("STATION", 4));
    assertThat(provider.loss()).isEqualTo("the provider offers version 4, not 5");
    assertThat(provider.waitOut()).isEqualTo(4 * SECOND);

    provider.accept();
    assertThat(provider.waitOut()).isEqualTo(20 * SECOND);
    assertThat(provider.loss()).isEqualTo("the provider did not answer within 20 s");
    assertThat(provider.waitOut()).isEqualTo(8 * SECOND);

    RafStartReturn unable = startReturn(provider.bind(RafStartInvocation.class));
    unable.getResult().setPositiveResult(null);
    unable.getResult().setNegativeResult(new DiagnosticRafStart());
    unable.getResult().getNegativeResult().setSpecific(new BerInteger(0));
    provider.send(unable);
    provider.confirm(provider.expect(SleUnbindInvocation.class));
    provider.until(() -> provider.carrier.nextDeadline(provider.now) == provider.now + 8 * SECOND);
    assertThat(provider.loss()).isEqualTo("the provider refused to start: out of service");
    provider.waitOut();
    activate();
  }

  @Test
  void aProviderWithTheWrongPasswordIsNotBelieved() throws Exception {
    activate();
    provider.password = new byte[8];
    provider.send(buffer(frame(new byte[] {1}, 0)));
    assertThat(provider.loss()).startsWith("the provider's credentials are wrong");
    provider.waitOut();
    provider.accept();
    provider.send(provider.bindReturn("STATION", 5));
    assertThat(provider.loss()).startsWith("the provider's credentials are wrong");
    assertThat(provider.frames).isEmpty();
  }

  @Test
  void heartbeatsGoOutAndASilentProviderIsBoundAgain() throws Exception {
    activate();
    for (int beat = 0; beat < 3; beat++) {
      assertThat(provider.waitOut()).isEqualTo(30 * SECOND);
      assertThat(provider.read(8)).isEqualTo("0300000000000000");
    }
    provider.waitOut();
    assertThat(provider.loss()).isEqualTo("the provider has sent no heartbeat for 2 min");
    assertThat(provider.waitOut()).isEqualTo(SECOND);
    activate();
    assertThat(provider.carrier.status().get(0).state())
        .isEqualTo("Active, and bound 2 times so far; 0 frames delivered");
    provider.abort(7);
    assertThat(provider.loss())
        .isEqualTo("the provider aborted: end of the service provision period");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "485454502f312e3120343030|what answers there does not speak SLE",
        "01000000ffffffff|the provider sent a PDU of 4.0 GiB, and the limit is 8.0 MiB",
        "0100000000000008a80604847fffffff|the provider sent a PDU whose lengths do not add up",
        "01000000000000020500|the provider sent a PDU that is not of RAF version 5"
      })
  void rubbishEndsTheAssociation(String hex, String cause) throws Exception {
    activate();
    provider.write(HexFormat.of().parseHex(hex));
    assertThat(provider.loss()).isEqualTo(cause);
  }

  @Test
  void noDamagedPduEscapesAsAnException() throws Exception {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      activate();
      byte[] pdu =
          provider.codec.encode(
              buffer(frame(new byte[] {1}, 0), notice(Notification::setExcessiveDataBacklog)));
      pdu[round % pdu.length] = (byte) (round < pdu.length ? 0x80 : random.nextInt());
      provider.write(ScriptedProvider.message(pdu));
      provider.hangUp();
      refused += provider.loss().contains("closed the connection") ? 0 : 1;
      provider.waitOut();
    }
    assertThat(refused).isGreaterThan(200);
  }

  @Test
  void theEndOfDataAndClosingBothStopTheService() throws Exception {
    activate();
    provider.send(buffer(notice(Notification::setEndOfData)));
    provider.confirm(provider.expect(SleStopInvocation.class));
    provider.confirm(provider.expect(SleUnbindInvocation.class));
    provider.until(() -> provider.carrier.nextDeadline(0) == SECOND);
    assertThat(provider.loss()).isEqualTo("the provider reported the end of its data");
    provider.waitOut();
    activate();
    provider.carrier.close();
    assertThat(
            ScriptedProvider.areTheUsers(
                provider.next(SleStopInvocation.class).getInvokerCredentials()))
        .isTrue();
  }

  @Test
  void passwordsAreNotPrinted() {
    assertThat(new SlePasswords(ScriptedProvider.OURS, ScriptedProvider.THEIRS))
        .hasToString("SlePasswords[hidden]");
  }
}
