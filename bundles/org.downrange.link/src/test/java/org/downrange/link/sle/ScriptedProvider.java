package org.downrange.link.sle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.AuthorityIdentifier;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.VersionNumber;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleAcknowledgement;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleStopInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Credentials;
import eu.dariolucia.ccsds.sle.utl.config.network.RemotePeer;
import eu.dariolucia.ccsds.sle.utl.encdec.CltuProviderEncDec;
import eu.dariolucia.ccsds.sle.utl.encdec.CommonEncDec;
import eu.dariolucia.ccsds.sle.utl.encdec.RafProviderEncDec;
import eu.dariolucia.ccsds.sle.utl.encdec.RcfProviderEncDec;
import eu.dariolucia.ccsds.sle.utl.pdu.PduFactoryUtil;
import eu.dariolucia.ccsds.sle.utl.si.AuthenticationModeEnum;
import eu.dariolucia.ccsds.sle.utl.si.HashFunctionEnum;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.downrange.link.Address;
import org.downrange.link.PeerAddresses;
import org.downrange.wire.Drops;
import org.downrange.wire.Octets;

/** A provider on loopback that a test speaks for, and the clock of the carrier that binds to it. */
final class ScriptedProvider implements AutoCloseable {
  static final long PEER = 2;
  static final long SECOND = 1_000_000_000;
  static final byte[] OURS = HexFormat.of().parseHex("1112131415161718");
  static final byte[] THEIRS = HexFormat.of().parseHex("0102030405060708");

  final List<Octets> frames = new ArrayList<>();
  final SleCarrier carrier;
  long now;
  byte[] password = THEIRS;
  private final ServerSocket server = new ServerSocket(0, 4, InetAddress.getLoopbackAddress());
  private final Selector selector = Selector.open();
  private final SleSettings.Authentication level;
  final CommonEncDec codec;
  private Socket socket;
  private DataInputStream in;

  ScriptedProvider(String service, SleSettings.Authentication level) throws IOException {
    this.level = level;
    boolean forward = service.equals("cltu");
    var instance =
        new SleSettings.Instance(
            new Address("127.0.0.1", server.getLocalPort()),
            "PORT",
            "sagr=1.spack=TEST." + (forward ? "f" : "r") + "sl-fg=1." + service + "=one");
    var channel = service.equals("rcf") ? new SleSettings.Channel(171, 1, 5) : null;
    carrier =
        new SleCarrier(
            new SleSettings(
                "DESK",
                "STATION",
                5,
                level,
                SleSettings.Hash.SHA_256,
                Duration.ofSeconds(30),
                4,
                Duration.ofSeconds(20),
                forward ? null : new SleSettings.Return(instance, channel, true),
                forward ? instance : null),
            () -> new SlePasswords(OURS, THEIRS));
    carrier.setPeers(new PeerAddresses(Map.of(PEER, new InetSocketAddress(0))));
    carrier.register(selector);
    codec =
        forward
            ? new CltuProviderEncDec()
            : channel == null ? new RafProviderEncDec() : new RcfProviderEncDec();
    codec.useSleVersion(5);
  }

  void turn() {
    carrier.receive(now, (origin, frame) -> frames.add(Octets.copyOf(frame)));
  }

  void until(Callable<Boolean> done) throws Exception {
    for (turn(); !done.call(); turn()) {
      selector.select(key -> {}, 1);
    }
  }

  /** Goes to the carrier's next deadline, and returns how far off it was. */
  long waitOut() {
    long wait = carrier.nextDeadline(now) - now;
    now += wait;
    turn();
    return wait;
  }

  /** Takes a connection and its context message, and returns the BIND. */
  SleBindInvocation accept() throws Exception {
    turn();
    hangUp();
    socket = server.accept();
    socket.setOOBInline(true);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(socket.getInputStream());
    assertThat(read(20)).isEqualTo("020000000000000c4953503100000001001e0004");
    return expect(SleBindInvocation.class);
  }

  String read(int length) throws Exception {
    until(() -> in.available() >= length);
    return HexFormat.of().formatHex(in.readNBytes(length));
  }

  <T> T expect(Class<T> type) throws Exception {
    until(() -> in.available() >= 8);
    return next(type);
  }

  /** As {@link #expect}, while another thread has the carrier. */
  <T> T next(Class<T> type) throws IOException {
    assertThat(in.readInt()).isEqualTo(0x01000000);
    return type.cast(codec.decode(in.readNBytes(in.readInt())));
  }

  Credentials credentials(boolean bind) {
    return PduFactoryUtil.buildCredentials(
        level == SleSettings.Authentication.ALL
            || (bind && level == SleSettings.Authentication.BIND),
        "STATION",
        password,
        HashFunctionEnum.SHA_256);
  }

  static boolean areTheUsers(Credentials credentials) {
    var user =
        new RemotePeer(
            "DESK",
            AuthenticationModeEnum.ALL,
            HashFunctionEnum.SHA_256,
            HexFormat.of().formatHex(OURS));
    return PduFactoryUtil.performAuthentication(user, credentials.getUsed().value, 600);
  }

  SleBindReturn bindReturn(String responder, int version) {
    SleBindReturn answer = new SleBindReturn();
    answer.setPerformerCredentials(credentials(true));
    answer.setResponderIdentifier(new AuthorityIdentifier(responder.getBytes(UTF_8)));
    answer.setResult(new SleBindReturn.Result());
    answer.getResult().setPositive(new VersionNumber(version));
    return answer;
  }

  /** Accepts a bind, and returns the START that follows. */
  <T> T bind(Class<T> start) throws Exception {
    accept();
    send(bindReturn("STATION", 5));
    return expect(start);
  }

  void confirm(SleStopInvocation stop) throws IOException {
    SleAcknowledgement answer = new SleAcknowledgement();
    answer.setCredentials(credentials(false));
    answer.setInvokeId(stop.getInvokeId());
    answer.setResult(new SleAcknowledgement.Result());
    answer.getResult().setPositiveResult(new BerNull());
    send(answer);
  }

  void confirm(SleUnbindInvocation unbind) throws IOException {
    assertThat(unbind.getUnbindReason().intValue()).as("suspend").isEqualTo(1);
    SleUnbindReturn answer = new SleUnbindReturn();
    answer.setResponderCredentials(credentials(false));
    answer.setResult(new SleUnbindReturn.Result());
    answer.getResult().setPositive(new BerNull());
    send(answer);
  }

  static byte[] message(byte[] pdu) {
    return ByteBuffer.allocate(8 + pdu.length)
        .putInt(0x01000000)
        .putInt(pdu.length)
        .put(pdu)
        .array();
  }

  void send(BerType pdu) throws IOException {
    write(message(codec.encode(pdu)));
  }

  void write(byte[] octets) throws IOException {
    socket.getOutputStream().write(octets);
  }

  void abort(int diagnostic) throws IOException {
    socket.sendUrgentData(diagnostic);
    hangUp();
  }

  void hangUp() throws IOException {
    if (socket != null) {
      socket.close();
    }
  }

  /** Waits until the service is unbound, and returns why. */
  String loss() throws Exception {
    until(() -> carrier.status().get(0).state().startsWith("Not bound"));
    assertThat(carrier.isConnected(PEER)).isFalse();
    return carrier.problem().replaceFirst("^[A-Z]+ is not bound at 127.0.0.1:\\d+: ", "");
  }

  List<String> drops() {
    return carrier.drops().stream().map(Drops.Drop::sentence).toList();
  }

  @Override
  public void close() throws IOException {
    hangUp();
    server.close();
    carrier.close();
    selector.close();
  }
}
