package org.downrange.cli.conform;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.ShutdownHooks;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.report.ResultFiles;
import org.downrange.conformance.report.RunResults;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What every {@code conform} command shares: the choice of tests, the run itself, and its results.
 */
public final class ConformOptions {
  @Option(
      names = "--pics",
      paramLabel = "OUT.pics",
      description =
          "Write the statement that the run shows. An earlier one is kept, with a number in its name.")
  @Nullable Path pics;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write the report, with a ladder diagram of each failure.")
  @Nullable Path html;

  @Option(
      names = "--junit",
      paramLabel = "OUT.xml",
      description = "Write the verdicts as JUnit XML.")
  @Nullable Path junit;

  @Option(
      names = "--capture",
      paramLabel = "FILE.pcapng",
      description =
          "Write the packets, numbered as the results cite them. Default: beside the statement or the report.")
  @Nullable Path capture;

  @Option(
      names = "--only",
      paramLabel = "TEST",
      split = ",",
      description =
          "Run only this test, those of this clause, or those that begin so, as in 'nak*'. It repeats.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--claims",
      paramLabel = "FILE.pics",
      description =
          "The supplier's statement: skip what it does not claim, and report each contradiction.")
  @Nullable Path claimsFile;

  @Option(names = "--list", description = "List the tests, and send nothing.")
  boolean list;

  @Option(names = "--plan", description = "Say what the run would do, and send nothing.")
  boolean planOnly;

  public Selection selection() throws IOException {
    Selection named = new Selection(only, Set.of());
    return claimsFile == null ? named : named.claimedBy(StatementFile.read(claimsFile));
  }

  /** Asks on the terminal, or with {@code --json} by an {@code ask} event. */
  public Operator operator(Report report) {
    return new TerminalOperator(report, System.in);
  }

  /**
   * Lists the tests if that is all that was asked for, which needs no peer, and says whether it
   * was.
   */
  public boolean listed(List<TestCase> tests, Report report) throws IOException {
    if (list) {
      selection().pick(tests).forEach(test -> VerdictLines.test(report, test));
    }
    return list;
  }

  /** Says what the run will do, runs it and writes its results. It is false if anything failed. */
  public boolean run(TestRun run, Report report) throws IOException, InterruptedException {
    Plan plan = run.plan();
    if (listed(plan.tests(), report)) {
      return true;
    }
    Pics claims = null;
    if (claimsFile != null) {
      claims = StatementFile.read(claimsFile);
      RunResults.requireClaimsOf(plan.suite(), claims, claimsFile);
    }
    ResultFiles files = new ResultFiles(pics, html, junit, capture);
    files.check(Stream.ofNullable(claimsFile).toList());
    VerdictLines.plan(report, plan);
    if (planOnly) {
      return true;
    }
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    Runnable release =
        ShutdownHooks.addFirst(
            () -> {
              report.error("stopping: the tester is cleaning up at the peer");
              run.cancel();
              over.join();
            });
    try {
      RunResults results = RunResults.of(runAndPrint(run, report), claims);
      VerdictLines.findings(report, results);
      for (Path earlier : files.write(results)) {
        report.say("The earlier file is kept as " + earlier);
      }
      VerdictLines.result(report, results, files);
      return results.isSuccess();
    } finally {
      over.complete(true);
      release.run();
    }
  }

  /** Prints on a thread of its own, since a reader that stalls must not hold up the tests. */
  private static RunRecord runAndPrint(TestRun run, Report report)
      throws IOException, InterruptedException {
    ExecutorService printer = Executors.newSingleThreadExecutor();
    Set<TestCase> told = ConcurrentHashMap.newKeySet();
    try {
      RunRecord record =
          run.run(
              new RunListener() {
                @Override
                public void finished(Result result) {
                  told.add(result.test());
                  printer.execute(() -> VerdictLines.verdict(report, result));
                }
              });
      record.results().stream()
          .filter(each -> !told.contains(each.test()))
          .forEach(each -> printer.execute(() -> VerdictLines.verdict(report, each)));
      return record;
    } finally {
      CompletableFuture.runAsync(printer::shutdown, printer).join();
    }
  }
}
