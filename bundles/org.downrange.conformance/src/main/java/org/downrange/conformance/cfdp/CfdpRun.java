package org.downrange.conformance.cfdp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Plan;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.harness.Harness;
import org.downrange.conformance.harness.Script;
import org.downrange.conformance.harness.Stage;
import org.downrange.link.Address;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.loan.PeerTerms;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One run of the CFDP tests: its plan, and its stages. */
final class CfdpRun implements TestRun {
  private final Setup setup;
  private final Selection selection;
  private final Operator operator;
  private final @Nullable StationServices station;
  private final long seed;
  private final List<Catalog.Entry> scripts;
  private final Plan plan;
  private volatile @Nullable Harness harness;
  private volatile boolean cancelled;

  CfdpRun(
      Setup setup,
      Selection selection,
      Operator operator,
      @Nullable StationServices station,
      long seed)
      throws IOException {
    this.setup = setup;
    this.selection = selection;
    this.operator = operator;
    this.station = station;
    this.seed = seed;
    List<TestCase> picked = selection.pick(Catalog.tests());
    // A rule for every PDU needs PDUs to judge, so the quick tests then run without verdicts.
    boolean needsTraffic = Catalog.RULES.stream().anyMatch(each -> picked.contains(each.test()));
    scripts =
        Catalog.SCRIPTS.stream()
            .filter(
                each ->
                    picked.contains(each.test())
                        || (needsTraffic
                            && !each.slow()
                            && selection.exclusion(each.test()).isEmpty()
                            && (setup.way() != Way.OPERATOR || each.test().setUp().isEmpty())))
            .sorted(Comparator.comparing(CfdpRun::turn))
            .toList();
    PeerTerms terms = setup.terms();
    plan =
        new Plan(
            CfdpSuite.NAME,
            terms.peer().name(),
            new Route(
                terms.link(),
                CfdpSuite.NAME,
                false,
                true,
                socket(terms.localAddress()),
                socket(terms.peerAddress())),
            picked,
            actions(picked));
  }

  /** The slow tests start first. Then the peer sends, before any test has left it confused. */
  private static int turn(Catalog.Entry test) {
    return test.slow()
        ? 0
        : test.test().needs().stream().anyMatch(item -> item.startsWith("src")) ? 1 : 2;
  }

  /** The capture needs a port, and the station may have been told to take any. */
  private static InetSocketAddress socket(Address address) throws IOException {
    return new Address(
            address.isNumeric() ? address.host() : "127.0.0.1",
            address.port() == 0 ? 49152 : address.port())
        .resolve();
  }

  static String folderWords(Setup setup) {
    return setup.folder().isEmpty() ? "the root of its filestore" : "the folder " + setup.folder();
  }

  private List<String> actions(List<TestCase> picked) {
    PeerTerms terms = setup.terms();
    List<String> actions = new ArrayList<>();
    actions.add(
        "It runs %s of CFDP issue %d against %s, over the link %s%s, with at most %s open at once."
            .formatted(
                Words.count(picked.size(), "test"),
                setup.pdu().version().issue(),
                terms.peer().name(),
                terms.link(),
                terms.rate() == 0 ? "" : " at " + Words.rate((double) terms.rate()),
                Words.count(Session.slots(setup), "transaction")));
    actions.add(
        "It makes, changes and deletes files of at most %s, named %s*, in %s, and touches no other file."
                .formatted(
                    Words.size(
                        Math.max(setup.sourceSize(), 2L * Upload.SEGMENTS * setup.segment())),
                    Session.prefix(seed),
                    folderWords(setup))
            + (Preparation.ownFolder(setup).isEmpty()
                ? ""
                : " It first asks the peer to make that folder."));
    actions.add(
        "It withholds, repeats, reorders and damages PDUs, sends some to an entity ID that the MIB does not have, and suspends and cancels its own transactions. The peer will log faults.");
    actions.add(
        setup.way() == Way.NONE
            ? "It does not ask the peer to send a file."
            : "It has the peer send %s %s%s."
                .formatted(
                    setup.source().isEmpty()
                        ? "some of those files back"
                        : "its file " + setup.source() + ", and some of those files,",
                    setup.way().words,
                    setup.way() == Way.COMMAND ? ": " + setup.command() : ""));
    if (scripts.stream().anyMatch(Catalog.Entry::slow)) {
      actions.add(
          "It waits up to "
              + Words.duration(setup.inactivityPatience())
              + " for each of the peer's limits.");
    }
    if (terms.lossy()) {
      actions.add(
          "The link is an emulation that loses packets, so a test that does not pass is inconclusive.");
    }
    actions.add(
        "At the end it deletes what it has made, if the peer takes filestore requests, and says what is left. Files that the peer sends of its own accord meanwhile get no answer.");
    return actions;
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public RunRecord run(RunListener listener) throws IOException {
    if (station == null) {
      throw new IOException("the CFDP tests need a station that holds the peer's link");
    }
    try (BorrowedLink link = BorrowedLink.cfdp(station, setup.peerId())) {
      return harness(
              switch (setup.way()) {
                case PROFILE -> Trigger.commanding(link);
                case COMMAND -> new ShellTrigger(setup.command());
                case OPERATOR -> Trigger.asking(operator, setup);
                case PROXY, NONE -> Trigger.NONE;
              },
              listener)
          .runOver(link);
    }
  }

  Harness harness(Trigger trigger, RunListener listener) {
    Session session = new Session(setup, trigger, seed);
    List<Script> dialogues =
        scripts.stream()
            .map(
                each ->
                    new Script(
                        plan.tests().contains(each.test()) ? each.test() : null,
                        exchange -> new Trial(exchange, session).run(each)))
            .toList();
    List<Script> rules =
        Catalog.RULES.stream()
            .map(
                each ->
                    new Script(
                        each.test(),
                        exchange -> each.script().accept(new Trial(exchange, session))))
            .toList();
    Harness made =
        new Harness(
            plan,
            selection,
            List.of(
                new Preparation(session, selection).stage(scripts.size() > 1),
                Stage.of(dialogues, setup.width()),
                Stage.always(Script.chore(exchange -> CleanUp.run(new Trial(exchange, session)))),
                Stage.of(rules, 1)),
            session,
            listener);
    session.postTo(made);
    harness = made;
    if (cancelled) {
      made.cancel();
    }
    return made;
  }

  @Override
  public void cancel() {
    cancelled = true;
    Optional.ofNullable(harness).ifPresent(Harness::cancel);
  }
}
