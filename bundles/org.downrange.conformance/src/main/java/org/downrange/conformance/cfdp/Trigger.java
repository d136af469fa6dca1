package org.downrange.conformance.cfdp;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.downrange.conformance.Operator;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.wire.Words;

/** Has the peer send a file by some means other than a PDU. */
interface Trigger {
  /** For a run in which only a proxy put can do it. */
  Trigger NONE =
      (source, name, acknowledged) -> CompletableFuture.completedFuture("nothing can ask it to");

  /**
   * Begins the request, and does not wait. The result is empty once the request has been made, or
   * else says why it was not. Cancelling it withdraws what is still pending.
   */
  CompletableFuture<String> request(String source, String name, boolean acknowledged);

  /** Asks the operator. */
  @SuppressWarnings("FutureReturnValueIgnored") // A withdrawn question has no answer to pass on.
  static Trigger asking(Operator operator, Setup setup) {
    return (source, name, acknowledged) -> {
      CompletableFuture<Boolean> answer =
          operator.ask(
              "Have %s send its file %s to entity %s as %s, in class %d."
                  .formatted(
                      setup.terms().peer().name(),
                      source,
                      Long.toUnsignedString(setup.localId()),
                      name,
                      acknowledged ? 2 : 1));
      CompletableFuture<String> result =
          new CompletableFuture<>() {
            @Override
            public boolean cancel(boolean interrupt) {
              boolean cancelled = super.cancel(interrupt);
              answer.cancel(interrupt);
              return cancelled;
            }
          };
      answer.thenAccept(done -> result.complete(done ? "" : "the operator declined"));
      return result;
    };
  }

  /** Has the station send the command of the peer's profile. */
  static Trigger commanding(BorrowedLink link) {
    return (source, name, acknowledged) -> {
      try {
        link.commandSend(source, name, acknowledged);
        return CompletableFuture.completedFuture("");
      } catch (IOException | IllegalArgumentException e) {
        return CompletableFuture.completedFuture(Words.cause(e));
      }
    };
  }
}
