package org.downrange.conformance.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Verdict;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Statement;
import org.downrange.model.pics.Support;
import org.downrange.pics.Answering;
import org.downrange.pics.Pics;
import org.downrange.pics.Supports;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.RequirementsList;
import org.jspecify.annotations.Nullable;

/**
 * A run, with what it shows of the proforma's items.
 *
 * @param claims the supplier's own statement, if one was given
 */
public record RunResults(
    RunRecord run, RequirementsList proforma, List<TestedItem> items, @Nullable Pics claims) {
  public static RunResults of(RunRecord run, @Nullable Pics claims) throws IOException {
    RequirementsList proforma = Proformas.load(run.plan().suite(), Path.of(""));
    return new RunResults(run, proforma, TestedItem.all(run, proforma), claims);
  }

  /** Refuses a statement of another protocol, whose items could share names with this one's. */
  public static void requireClaimsOf(String suite, Pics claims, Path file) throws IOException {
    RequirementsList own = Proformas.load(suite, Path.of(""));
    if (!own.standard().equals(claims.list().standard())) {
      throw new IOException(
          file + " is a statement of " + claims.list().title() + ", not of " + own.title());
    }
  }

  /** The supplier's answer to an item. */
  Support claimed(TestedItem tested) {
    Pics given = claims;
    return given == null
        ? Support.UNANSWERED
        : given.list().item(tested.item().key()).map(given::support).orElse(Support.UNANSWERED);
  }

  public List<Contradiction> contradictions() {
    return items.stream()
        .map(each -> new Contradiction(claimed(each), each))
        .filter(
            each ->
                switch (each.tested().support()) {
                  case NO -> Supports.isYes(each.claimed());
                  case YES ->
                      each.claimed() != Support.UNANSWERED && !Supports.isYes(each.claimed());
                  default -> false;
                })
        .toList();
  }

  /**
   * Whether it ran to its end, nothing failed, no claim is belied, and anything at all was shown.
   */
  public boolean isSuccess() {
    return !run.cancelled()
        && run.count(Verdict.FAIL) == 0
        && contradictions().isEmpty()
        && !isBlank();
  }

  /** Whether tests ran and none could tell, as with a peer that is switched off. */
  public boolean isBlank() {
    return run.count(Verdict.PASS) + run.count(Verdict.FAIL) == 0
        && run.count(Verdict.INCONCLUSIVE) > 0;
  }

  public long count(Support answer) {
    return items.stream().filter(each -> each.support() == answer).count();
  }

  /** The verdicts, counted in words. */
  public static String tally(Collection<Result> results) {
    Map<Verdict, Long> counts =
        results.stream().collect(Collectors.groupingBy(Result::verdict, Collectors.counting()));
    return counts.getOrDefault(Verdict.PASS, 0L)
        + " passed, "
        + counts.getOrDefault(Verdict.FAIL, 0L)
        + " failed, "
        + counts.getOrDefault(Verdict.INCONCLUSIVE, 0L)
        + " inconclusive, "
        + counts.getOrDefault(Verdict.SKIPPED, 0L)
        + " skipped";
  }

  /** The statement, whose notes name the packets of a capture. */
  public Pics statement(String capture) {
    Statement statement = PicsFactory.eINSTANCE.createStatement();
    statement.setProforma(run.plan().suite());
    Pics pics = new Pics(proforma, statement);
    Answering answering = new Answering(pics);
    // Twice, since whether an item takes a pair such as YY depends on the other answers.
    for (int round = 0; round < 2; round++) {
      items.forEach(each -> answering.answer(each.item(), each.support()));
    }
    for (TestedItem each : items) {
      answering.note(each.item(), each.note());
      answering.value(each.item(), each.value());
    }
    BiConsumer<String, String> respond =
        (question, text) ->
            proforma.fields().stream()
                .filter(field -> field.key().endsWith("/" + question))
                .findFirst()
                .ifPresent(field -> answering.respond(field, Plain.text(text)));
    respond.accept(
        "date",
        DateTimeFormatter.ofPattern("dd/MM/uuuu").format(run.started().atOffset(ZoneOffset.UTC)));
    respond.accept("name", run.plan().peer());
    respond.accept(
        "other",
        "Answered by Downrange's tests at "
            + run.started().truncatedTo(ChronoUnit.SECONDS)
            + ": "
            + tally(run.results())
            + (run.cancelled() ? "; the run was cut short" : "")
            + ". Packets are numbered as in "
            + capture
            + ". What the packets cannot tell is unanswered.");
    return pics;
  }
}
