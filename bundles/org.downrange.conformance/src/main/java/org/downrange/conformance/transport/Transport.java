package org.downrange.conformance.transport;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.downrange.conformance.Plan;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.Selection;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.harness.Harness;
import org.downrange.conformance.harness.Script;
import org.downrange.conformance.harness.Stage;

/** The tests of one transport protocol, as they apply to one peer. */
public interface Transport {
  List<Procedure> procedures();

  Dialect dialect(Campaign campaign);

  /** Opens a connection and sends a little, to learn what kind of peer this is. */
  Reception survey(Trial trial);

  /** What becomes of a connection to the peer's port. */
  enum Reception {
    SILENCE,
    REFUSAL,
    ACCEPTANCE,
    ECHO
  }

  /** A harness that runs the plan's tests. It stops at once if the peer takes no connection. */
  default Harness harness(Plan plan, Selection selection, Campaign campaign, RunListener listener) {
    AtomicReference<Harness> harness = new AtomicReference<>();
    List<Stage> stages = new ArrayList<>();
    Target target = campaign.target();
    for (Procedure.Kind kind : Procedure.Kind.values()) {
      List<Procedure> ofKind = procedures().stream().filter(each -> each.kind() == kind).toList();
      if (kind == Procedure.Kind.SERVER
          && procedures().stream()
              .anyMatch(
                  each ->
                      each.kind() != Procedure.Kind.CLIENT && plan.tests().contains(each.test()))) {
        stages.add(
            Stage.of(
                List.of(
                    Script.chore(
                        chore ->
                            survey(new Trial(chore, campaign), requireNonNull(harness.get())))),
                1));
      }
      boolean together = kind == Procedure.Kind.SERVER || kind == Procedure.Kind.ECHO;
      stages.add(
          Stage.of(
              ofKind.stream().map(each -> each.script(campaign)).toList(),
              together ? Math.max(1, target.slots()) : 1));
    }
    Harness made = new Harness(plan, selection, stages, dialect(campaign), listener);
    harness.set(made);
    return made;
  }

  private void survey(Trial trial, Harness harness) {
    int port = trial.target().port();
    Reception found = survey(trial);
    trial.campaign().surveyed(found);
    switch (found) {
      case SILENCE -> stop(trial, harness, "The peer does not answer on port " + port + ".");
      case REFUSAL -> stop(trial, harness, "The peer refuses connections to port " + port + ".");
      case ACCEPTANCE ->
          harness.remark(
              "The peer does not send back what it gets on port "
                  + port
                  + ", so it is not tested as a sender.");
      case ECHO -> {}
    }
  }

  private static void stop(Trial trial, Harness harness, String reason) {
    harness.stop(reason);
    // The harness ends this wait once it has taken notice, and so before any test begins.
    trial.test().sleep(trial.target().patience());
  }
}
