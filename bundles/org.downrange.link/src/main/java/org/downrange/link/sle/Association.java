package org.downrange.link.sle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.ApplicationIdentifier;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.AuthorityIdentifier;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.PortId;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleBindReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.SleUnbindReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.UnbindReason;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.bind.types.VersionNumber;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleAcknowledgement;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleStopInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.ConditionalTime;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Credentials;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.InvokeId;
import eu.dariolucia.ccsds.sle.utl.encdec.CommonEncDec;
import eu.dariolucia.ccsds.sle.utl.pdu.PduFactoryUtil;
import eu.dariolucia.ccsds.sle.utl.si.ApplicationIdentifierEnum;
import eu.dariolucia.ccsds.sle.utl.si.PeerAbortReasonEnum;
import eu.dariolucia.ccsds.sle.utl.si.UnbindReasonEnum;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.Selector;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.downrange.wire.Engine;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The user's end of one service instance. It binds and starts the service, and does so again after
 * any loss. A subclass adds the operations of its service.
 */
abstract class Association {
  private static final long SECOND = 1_000_000_000;
  private static final long LONGEST_PAUSE = 8 * SECOND;

  /** Stands for the invoke ID that BIND and UNBIND lack. */
  private static final int NO_INVOKE_ID = -1;

  private enum State {
    UNBOUND,
    BINDING,
    STARTING,
    ACTIVE,
    STOPPING,
    UNBINDING
  }

  final InetSocketAddress provider;
  private final ApplicationIdentifierEnum service;
  private final SleSettings settings;
  private final SleSettings.Instance instance;
  private final SlePasswords.Source passwords;
  private final CommonEncDec codec;
  private final Authenticator authenticator;

  /** When each return is due, by invoke ID, soonest first. */
  private final Map<Integer, Long> awaited = new LinkedHashMap<>();

  private State state = State.UNBOUND;
  private @Nullable TmlConnection connection;
  private @Nullable Selector selector;
  private InetSocketAddress local = new InetSocketAddress(0);
  private int invokeId;
  private long bindAt;
  private long pause = SECOND;
  private long activeAt;
  private long starts;
  private boolean ending;

  /** Why it was last lost or refused. */
  private String cause = "";

  long now;

  Association(
      ApplicationIdentifierEnum service,
      CommonEncDec codec,
      SleSettings settings,
      SleSettings.Instance instance,
      SlePasswords.Source passwords)
      throws IOException {
    this.service = service;
    this.codec = codec;
    this.settings = settings;
    this.instance = instance;
    this.passwords = passwords;
    provider = instance.address().resolve();
    authenticator = new Authenticator(settings);
    codec.useSleVersion(settings.version());
  }

  /** Invokes the service's START. */
  abstract void start() throws IOException;

  /** Takes a PDU of the service's own; false if it is none. */
  abstract boolean handle(BerType pdu) throws IOException;

  /** What the active service has done, in words. */
  abstract String progress();

  /** Invokes what is due while it is active. */
  void transmit() throws IOException {}

  void register(Selector next) throws IOException {
    selector = next;
    if (connection != null) {
      connection.register(next);
    }
  }

  boolean isActive() {
    return state == State.ACTIVE;
  }

  boolean isBound() {
    return state != State.UNBOUND;
  }

  InetSocketAddress local() {
    return local;
  }

  /** Reads, keeps the timers, and sends. */
  void turn(long time) {
    now = time;
    try {
      if (state == State.UNBOUND && !ending && now >= bindAt) {
        bind();
      }
      TmlConnection open = connection;
      if (open != null) {
        open.receive(now, this::receive);
      }
      if (connection != null && now >= returnDue()) {
        throw new PeerAbort(
            PeerAbortReasonEnum.RETURN_TIMEOUT,
            (connection.isConnected()
                    ? "the provider did not answer within "
                    : "no connection was made within ")
                + Words.duration(settings.returnTimeout()));
      }
    } catch (IOException e) {
      lose(e);
    }
    flush();
  }

  void flush() {
    try {
      if (isActive()) {
        transmit();
      }
      if (connection != null) {
        connection.flush();
      }
    } catch (IOException e) {
      lose(e);
    }
  }

  private long returnDue() {
    return awaited.isEmpty() ? Engine.NEVER : awaited.values().iterator().next();
  }

  long nextDeadline() {
    return connection == null ? bindAt : Math.min(connection.nextDeadline(), returnDue());
  }

  private void bind() throws IOException {
    authenticator.load(passwords);
    connection = new TmlConnection(now, provider, settings);
    state = State.BINDING;
    if (selector != null) {
      connection.register(selector);
    }
    SleBindInvocation bind = new SleBindInvocation();
    bind.setInvokerCredentials(authenticator.make(true));
    bind.setInitiatorIdentifier(new AuthorityIdentifier(settings.initiator().getBytes(UTF_8)));
    bind.setResponderPortIdentifier(new PortId(instance.port().getBytes(UTF_8)));
    bind.setServiceType(new ApplicationIdentifier(service.getCode()));
    bind.setVersionNumber(new VersionNumber(settings.version()));
    bind.setServiceInstanceIdentifier(
        PduFactoryUtil.buildServiceInstanceIdentifier(instance.id(), service));
    send(NO_INVOKE_ID, bind);
  }

  /** Invokes a confirmed operation, whose credentials and invoke ID the two setters fill in. */
  void invoke(BerType pdu, Consumer<Credentials> credentials, Consumer<InvokeId> id)
      throws IOException {
    invokeId = (invokeId + 1) & 0xFFFF;
    credentials.accept(authenticator.make(false));
    id.accept(new InvokeId(invokeId));
    send(invokeId, pdu);
  }

  private void send(int id, BerType pdu) throws IOException {
    requireNonNull(connection).send(now, codec.encode(pdu));
    awaited.put(id, now + settings.returnTimeout().toNanos());
  }

  private void receive(byte[] encoded) throws IOException {
    BerType pdu = decode(encoded);
    if (pdu instanceof SleBindReturn answer && state == State.BINDING) {
      bound(answer);
    } else if (pdu instanceof SleAcknowledgement answer && state == State.STOPPING) {
      returned(answer.getCredentials(), answer.getInvokeId());
      unbind();
    } else if (pdu instanceof SleUnbindReturn && state == State.UNBINDING) {
      throw new EOFException(cause);
    } else if (state == State.BINDING || !handle(pdu)) {
      throw outOfTurn();
    }
  }

  static PeerAbort outOfTurn() {
    return new PeerAbort(
        PeerAbortReasonEnum.PROTOCOL_ERROR, "the provider sent an operation out of turn");
  }

  private BerType decode(byte[] encoded) throws PeerAbort {
    PeerAbort unreadable;
    try {
      if (BerLengths.areSound(encoded)) {
        return codec.decode(encoded);
      }
      unreadable =
          new PeerAbort(
              PeerAbortReasonEnum.ENCODING_ERROR,
              "the provider sent a PDU whose lengths do not add up");
    } catch (IOException | RuntimeException e) {
      unreadable =
          new PeerAbort(
              PeerAbortReasonEnum.ENCODING_ERROR,
              "the provider sent a PDU that is not of "
                  + service
                  + " version "
                  + settings.version());
    }
    throw unreadable;
  }

  private void bound(SleBindReturn answer) throws IOException {
    awaited.remove(NO_INVOKE_ID);
    // A provider that does not know the user refuses it without credentials.
    if (answer.getResult().getNegative() != null) {
      throw new IOException(
          "the provider refused the bind: "
              + SleDiagnostics.bind(answer.getResult().getNegative().intValue()));
    }
    String responder = new String(answer.getResponderIdentifier().value, UTF_8);
    if (!responder.equals(settings.responder())) {
      throw new PeerAbort(
          PeerAbortReasonEnum.UNEXPECTED_RESPONDER_ID,
          "the provider calls itself \""
              + Words.printable(responder.substring(0, Math.min(responder.length(), 32)))
              + "\", not \""
              + settings.responder()
              + "\"");
    }
    authenticator.check(answer.getPerformerCredentials(), true);
    int version = answer.getResult().getPositive().intValue();
    if (version != settings.version()) {
      throw new PeerAbort(
          PeerAbortReasonEnum.OPERATIONAL_REQUIREMENTS,
          "the provider offers version " + version + ", not " + settings.version());
    }
    local = requireNonNull(connection).local();
    state = State.STARTING;
    if (ending) {
      unbind();
    } else {
      start();
    }
  }

  /** A time that is left open: at once, or for ever. */
  static ConditionalTime anyTime() {
    ConditionalTime time = new ConditionalTime();
    time.setUndefined(new BerNull());
    return time;
  }

  void authenticate(Credentials credentials) throws PeerAbort {
    authenticator.check(credentials, false);
  }

  /** Takes the return of a confirmed operation. */
  void returned(Credentials credentials, InvokeId id) throws PeerAbort {
    authenticate(credentials);
    if (id.intValue() == NO_INVOKE_ID || awaited.remove(id.intValue()) == null) {
      throw new PeerAbort(
          PeerAbortReasonEnum.UNSOLICITED_INVOKE_ID,
          "the provider answered an operation that was not invoked");
    }
  }

  /** Takes the result of START, with the diagnostic if it was refused. */
  void started(@Nullable String refusal) throws IOException {
    if (state != State.STARTING) {
      throw outOfTurn();
    }
    if (refusal != null) {
      cause = "the provider refused to start: " + refusal;
      unbind();
      return;
    }
    state = State.ACTIVE;
    activeAt = now;
    starts++;
    if (ending) {
      stop("");
    }
  }

  /** Stops and unbinds an active service, which is then bound again. */
  void stop(String why) throws IOException {
    if (isActive()) {
      leave(why);
      state = State.STOPPING;
      SleStopInvocation stop = new SleStopInvocation();
      invoke(stop, stop::setInvokerCredentials, stop::setInvokeId);
    }
  }

  private void unbind() throws IOException {
    state = State.UNBINDING;
    SleUnbindInvocation unbind = new SleUnbindInvocation();
    unbind.setInvokerCredentials(authenticator.make(false));
    // The reason "end" would let the provider delete the service instance.
    unbind.setUnbindReason(new UnbindReason(UnbindReasonEnum.SUSPEND.getCode()));
    send(NO_INVOKE_ID, unbind);
  }

  private void leave(String why) {
    cause = why;
    // Only a service that has lasted earns a prompt return.
    if (isActive() && now - activeAt >= LONGEST_PAUSE) {
      pause = SECOND;
    }
  }

  /** Begins to part from the provider for good. */
  void end() {
    ending = true;
    try {
      if (connection != null && !connection.isConnected()) {
        throw new EOFException();
      }
      stop("");
    } catch (IOException e) {
      lose(e);
    }
    flush();
  }

  /** Drops the connection, and sets the time of the next bind. */
  void lose(IOException failure) {
    if (state != State.STOPPING && state != State.UNBINDING) {
      leave(Words.cause(failure));
    }
    try (TmlConnection lost = connection) {
      if (lost != null && failure instanceof PeerAbort abort) {
        lost.abort(abort.diagnostic);
      }
    } catch (IOException e) {
      // The provider has gone too, and the first failure says more.
      failure.addSuppressed(e);
    }
    connection = null;
    state = State.UNBOUND;
    awaited.clear();
    bindAt = now + pause;
    pause = Math.min(2 * pause, LONGEST_PAUSE);
  }

  /** Null while it is active. It keeps its words from one attempt to the next. */
  @Nullable String problem() {
    return isActive()
        ? null
        : cause.isEmpty()
            ? "binding " + service + " at " + instance.address()
            : service + " is not bound at " + instance.address() + ": " + cause;
  }

  SleCarrier.ServiceStatus status() {
    String words =
        switch (state) {
          case ACTIVE ->
              "Active"
                  + (starts > 1 ? ", and bound " + starts + " times so far" : "")
                  + "; "
                  + progress();
          case BINDING, STARTING -> cause.isEmpty() ? "Binding" : "Binding again, after: " + cause;
          case STOPPING, UNBINDING, UNBOUND ->
              cause.isEmpty() ? "Not bound" : "Not bound, and will try again: " + cause;
        };
    return new SleCarrier.ServiceStatus(service + " at " + instance.address(), words);
  }
}
