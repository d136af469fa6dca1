package org.downrange.conformance.transport;

import java.util.List;
import java.util.function.Consumer;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.conformance.harness.Exchange;
import org.downrange.conformance.harness.Script;

/** A test of a transport protocol, and its script. */
public record Procedure(TestCase test, Consumer<Trial> body, Kind kind) {
  private static final int ATTEMPTS = 4;

  /** What it asks of the peer, in the order in which the kinds run. */
  public enum Kind {
    /** The peer opens the connection. */
    CLIENT("The peer connects to the tester's listening port."),
    SERVER(""),
    /** The peer has to send. */
    ECHO("The peer sends back what it gets on its port."),
    /** It needs a connection to the peer that is the only one. */
    ALONE(""),
    /** The peer has to send, and no other test may delay the tester's packets. */
    ECHO_ALONE("The peer sends back what it gets on its port."),
    /** It judges all that the peer has sent in the run. */
    RULE("");

    private final String setUp;

    Kind(String setUp) {
      this.setUp = setUp;
    }
  }

  /** {@code items} are separated by spaces. */
  public static Procedure of(
      String id, String clause, String title, String items, Consumer<Trial> body) {
    return new Procedure(TestCase.of(id, clause, title, items.split(" ", -1)), body, Kind.SERVER);
  }

  /** The verdict on a rule of {@link Campaign#observe}, after {@code traffic} has brought some. */
  public static Procedure rule(
      String id, String clause, String rule, String items, Consumer<Trial> traffic) {
    return of(
            id,
            clause,
            rule,
            items,
            traffic.andThen(trial -> trial.campaign().judge(rule, trial.test())))
        .as(Kind.RULE);
  }

  public Procedure as(Kind next) {
    return new Procedure(test.withSetUp(next.setUp), body, next);
  }

  public Procedure needing(String... items) {
    return new Procedure(test.needing(items), body, kind);
  }

  Script script(Campaign campaign) {
    return new Script(test, exchange -> run(exchange, campaign));
  }

  private void run(Exchange exchange, Campaign campaign) {
    if ((kind == Kind.ECHO || kind == Kind.ECHO_ALONE) && !campaign.echoes()) {
      throw exchange.skip(
          "The peer does not send back what it gets, so it cannot be made to send.");
    } else if (kind == Kind.CLIENT && campaign.target().listenPort() == 0) {
      throw exchange.skip("No port was given to which the peer connects.");
    }
    attempt(exchange, campaign);
  }

  /** A packet that the link lost looks like a fault of the peer, so a bad outcome must repeat. */
  private void attempt(Exchange exchange, Campaign campaign) {
    Conclusion failure = null;
    for (int attempt = 1; ; attempt++) {
      boolean last = attempt == ATTEMPTS || kind == Kind.RULE;
      Trial trial = new Trial(exchange, campaign);
      try {
        body.accept(trial);
        break;
      } catch (Trial.Unseen unseen) {
        if (last) {
          throw exchange.absent(List.of(unseen.item), String.valueOf(unseen.getMessage()));
        }
      } catch (Conclusion end) {
        if (failure != null && end.verdict() == Verdict.INCONCLUSIVE) {
          throw exchange.doubt("It failed, and the next try could not tell.", failure);
        } else if (last || trial.isCertain() || end.verdict() != Verdict.FAIL) {
          throw end;
        }
        failure = end;
      }
      trial.close();
      exchange.note("The link may have lost a packet, so the test begins again.");
    }
    if (failure != null) {
      throw exchange.doubt(
          "It failed and then passed, so the link may have lost a packet.", failure);
    }
  }
}
