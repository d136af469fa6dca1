package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyMode;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.conformance.harness.Exchange;
import org.jspecify.annotations.Nullable;

/** One request that the peer send a file. */
final class Solicitation {
  private static final Duration OPERATOR_TIME = Duration.ofMinutes(10);

  /** What a command may take to start, as when it starts a program of its own. */
  private static final Duration COMMAND_TIME = Duration.ofSeconds(30);

  private final Trial trial;
  private final Exchange exchange;
  private final Setup setup;
  private final Abilities peer;
  private final String name;
  private @Nullable Download download;
  private boolean withdrawn;

  Solicitation(Trial trial) {
    this.trial = trial;
    exchange = trial.exchange;
    setup = trial.setup;
    peer = trial.peer;
    name = trial.session.name();
    trial.session.await(
        name,
        metadata -> {
          Download adopted = new Download(trial, metadata);
          adopted.automatic = withdrawn;
          download = adopted;
          return adopted;
        });
    trial.atEnd(this::withdraw);
  }

  String name() {
    return name;
  }

  private void withdraw() {
    withdrawn = true;
    if (download != null) {
      download.close();
    }
  }

  /** In the run's own way. */
  Download send(String source, TransmissionMode mode) {
    Download started =
        setup.way() == Way.PROXY ? byProxy(source, new ProxyMode(mode)) : byTrigger(source, mode);
    if (started.header.mode() != mode) {
      throw exchange.inconclusive(
          "The peer was asked for one class, and sent in the other.", started.metadata.packet());
    }
    return started;
  }

  Download byProxy(String source, ReservedMessage... options) {
    if (peer.unansweredProxy != null) {
      throw exchange.absent(List.of("pxrsp"), peer.proxyObstacle, peer.unansweredProxy);
    } else if (!peer.proxy) {
      throw exchange.skip(peer.proxyObstacle);
    }
    Upload request = askProxy(source, options);
    Download started = download;
    if (started == null) {
      throw request.notReached("the file that the proxy put asks for");
    }
    return started;
  }

  /** Sends the request, and waits for the file or for a response in its place. */
  Upload askProxy(String source, ReservedMessage... options) {
    Upload request =
        trial.ask(
            any -> {},
            Stream.concat(
                    Stream.of(new ProxyPutRequest(setup.localId(), source, name)),
                    Stream.of(options))
                .toArray(ReservedMessage[]::new));
    exchange.await(() -> download != null || !request.replies.isEmpty(), setup.answer());
    if (download != null) {
      download.request = request;
    }
    return request;
  }

  boolean hasStarted() {
    return download != null;
  }

  private Download byTrigger(String source, TransmissionMode mode) {
    trial.reserve(1);
    Slots turn = trial.session.triggerTurn;
    turn.take(exchange, 1);
    CompletableFuture<String> asked =
        peer.sendingObstacle.isEmpty()
            ? trial.session.trigger.request(source, name, mode == ACKNOWLEDGED)
            : CompletableFuture.completedFuture("the operator declined");
    // A command may last as long as its transfer, and the next must not start beside it.
    AtomicBoolean holdsTurn = new AtomicBoolean(true);
    Runnable release =
        () -> {
          if (holdsTurn.getAndSet(false)) {
            turn.release(exchange, 1, List.of());
          }
        };
    trial.atEnd(
        () -> {
          try {
            withdraw();
            exchange.await(asked::isDone, download == null ? Duration.ZERO : setup.answer());
          } finally {
            asked.cancel(false);
            release.run();
          }
        });
    exchange.note("The peer is told to send " + name + " " + setup.way().words + ".");
    exchange.await(
        () -> download != null || asked.isDone(),
        setup.way() == Way.OPERATOR ? OPERATOR_TIME : COMMAND_TIME.plus(setup.answer()));
    String problem = download != null ? "" : asked.getNow("there was no end to the request");
    exchange.await(() -> download != null, problem.isEmpty() ? setup.answer() : Duration.ZERO);
    Download started = download;
    if (started == null) {
      if (setup.way() == Way.OPERATOR && !problem.isEmpty()) {
        peer.sendingObstacle = "The peer was not made to send: " + problem + ".";
        throw exchange.skip(peer.sendingObstacle);
      }
      trial.metSilence();
      throw exchange.inconclusive(
          "The peer sent no file when it was told to"
              + (problem.isEmpty() ? "" : ": " + problem)
              + ".");
    }
    if (setup.way() == Way.OPERATOR) {
      asked.cancel(false);
    }
    if (exchange.await(asked::isDone, setup.timer().dividedBy(4))) {
      release.run();
    } else {
      started.command = asked;
    }
    return started;
  }
}
