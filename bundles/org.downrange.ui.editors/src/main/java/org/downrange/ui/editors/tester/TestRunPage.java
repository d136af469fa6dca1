package org.downrange.ui.editors.tester;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.conformance.Result;
import org.downrange.conformance.report.Plain;
import org.downrange.conformance.report.ResultFiles;
import org.downrange.conformance.report.RunResults;
import org.downrange.model.pics.Support;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.forms.Banner;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.ui.editors.forms.Header;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Shows a run: its plan before it starts, each verdict as it comes, and its results. */
final class TestRunPage {
  private static final Object PROBLEM = new Object();
  private static final Object REMARKS = new Object();

  private final LiveRun run;
  private final Header header;
  private final Banner banner;
  private final LiveTable<LiveRun.Line> tests;
  private final StackLayout below = new StackLayout();
  private final Composite lower;
  private final Text overview;
  private final StepTable panel;
  private final PacketOpener inspector;
  private final Runnable changed;
  private final Button start;
  private final Button cancel;
  private final Button save;
  private final Button statement;
  private final Button report;
  private final Button summary;

  private final Set<LiveRun.Question> asked = new HashSet<>();
  private String problem = "";
  private boolean wasRunning;
  private List<Object> told = List.of();

  TestRunPage(Composite parent, LiveRun run, Runnable changed) {
    this.run = run;
    this.changed = changed;
    inspector = new PacketOpener(run);
    header = new Header(parent);
    Composite buttons = Widgets.grid(header.body(), 6);
    GridLayoutFactory.fillDefaults().numColumns(6).margins(8, 0).applyTo(buttons);
    start = button(buttons, "Start", this::start);
    cancel = button(buttons, "Cancel", run::cancel);
    summary = button(buttons, "Summary", this::showSummary);
    save = button(buttons, "Save Results...", this::save);
    statement =
        button(buttons, "Open Statement", () -> openSaved(ResultFiles::statement, Documents::open));
    report = button(buttons, "Open Report", () -> openSaved(ResultFiles::report, this::browse));

    banner = new Banner(header);
    SashForm sash = new SashForm(header.body(), SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    tests =
        new LiveTable<>(
            sash,
            LiveRun.Line::test,
            List.of(
                Column.<LiveRun.Line>of("Verdict", 11, 0, LiveRun.Line::word)
                    .withIcon(LiveRun.Line::icon),
                Column.<LiveRun.Line>of("Clause", 11, 0, line -> line.test().clause()),
                Column.<LiveRun.Line>of("Test", 24, 3, line -> line.test().title()),
                Column.<LiveRun.Line>of(
                    "Seen",
                    16,
                    2,
                    line -> line.result() == null ? "" : Plain.text(line.result().seen()))));
    lower = Widgets.sheet(sash);
    lower.setLayout(below);
    overview = new Text(lower, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL | SWT.BORDER);
    panel = new StepTable(lower, run, inspector);
    sash.setWeights(55, 45);
    tests.embolden(LiveRun.Line::hasFailed);
    tests.table().addListener(SWT.Selection, event -> refresh());
    tests.table().addListener(SWT.DefaultSelection, event -> showPackets());
  }

  private Button button(Composite parent, String text, Runnable job) {
    return Widgets.button(
        parent,
        text,
        () -> {
          job.run();
          refresh();
        });
  }

  void setFocus() {
    tests.setFocus();
  }

  Optional<LiveRun.Line> selected() {
    return lower.isDisposed() ? Optional.empty() : tests.selected().stream().findFirst();
  }

  void reveal(Object test) {
    tests.select(Set.of(test));
    refresh();
  }

  void showPackets() {
    selected().map(LiveRun.Line::result).ifPresent(inspector::open);
  }

  boolean canRunAgain() {
    return !run.isRunning() && run.results() != null;
  }

  private void start() {
    if (run.results() == null
        || run.saved() != null
        || Dialogs.confirm(
            lower.getShell(),
            "Start Over",
            "The results have not been saved. Run every test again, and discard them?",
            "Start Over")) {
      run.start();
    }
  }

  void runAgain() {
    run.runAgain(tests.selected().stream().map(LiveRun.Line::test).toList());
    refresh();
  }

  private void showSummary() {
    tests.table().deselectAll();
  }

  /** Asks where, and says whether the results were saved. */
  boolean save() {
    RunResults results = run.results();
    return results != null && new SaveResultsDialog(run, results).open() == Window.OK;
  }

  private void openSaved(Function<ResultFiles, @Nullable Path> which, Consumer<Path> open) {
    if (run.saved() != null || save()) {
      open.accept(requireNonNull(which.apply(requireNonNull(run.saved()))));
    }
  }

  private void browse(Path file) {
    if (!Program.launch(file.toAbsolutePath().toString())) {
      banner.show(file, Icon.WARNING, "No browser would open it. The report is " + file);
    }
  }

  void refresh() {
    boolean running = run.isRunning();
    RunResults results = run.results();
    List<LiveRun.Line> lines = run.lines();
    tests.show(lines, "The plan has no test.");
    showHeadline(lines, running, results);
    showQuestions();
    if (wasRunning
        && !running
        && results != null
        && tests.selected().isEmpty()
        && !results.run().cancelled()) {
      lines.stream()
          .filter(LiveRun.Line::hasFailed)
          .findFirst()
          .ifPresent(line -> tests.select(Set.of(line.test())));
    }
    if (wasRunning != running) {
      banner.hide(REMARKS);
      if (!running
          && results != null
          && !results.run().remarks().isEmpty()
          && !tests.selected().isEmpty()) {
        banner.show(
            REMARKS,
            Icon.INFO,
            "The run has "
                + Words.count(results.run().remarks().size(), "remark")
                + ", which Summary shows.");
      }
    }
    wasRunning = running;
    List<LiveRun.Line> selected = tests.selected();
    start.setEnabled(!running);
    cancel.setEnabled(running && !run.isCancelling());
    summary.setEnabled(!selected.isEmpty());
    Stream.of(save, statement, report)
        .forEach(each -> each.setEnabled(!running && results != null));
    if (selected.isEmpty()) {
      String words = overview(running ? null : results);
      if (!words.equals(overview.getData())) {
        overview.setData(words);
        overview.setText(words);
      }
    } else {
      panel.show(selected.get(0));
    }
    Control top = selected.isEmpty() ? overview : panel.control();
    if (!top.equals(below.topControl)) {
      below.topControl = top;
      lower.layout();
    }
    List<Object> state = List.of(lines, selected, running);
    if (!state.equals(told)) {
      told = state;
      if (running && selected.isEmpty()) {
        follow(lines);
      }
      changed.run();
    }
  }

  /** Keeps the tests that are running in sight. */
  private void follow(List<LiveRun.Line> lines) {
    IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).running())
        .max()
        .ifPresent(last -> tests.table().setTopIndex(Math.max(0, last - 5)));
  }

  private void showHeadline(
      List<LiveRun.Line> lines, boolean running, @Nullable RunResults results) {
    List<Result> done = lines.stream().map(LiveRun.Line::result).filter(Objects::nonNull).toList();
    if (running) {
      header.show(
          Icon.RUNNING.image(),
          run.isCancelling()
              ? "Cancelled; cleaning up at the peer"
              : done.size() + " of " + lines.size() + ": " + RunResults.tally(done));
    } else if (results == null) {
      header.show(
          Icon.INFO.image(),
          Words.count(lines.size(), "test") + " planned. Read the plan below, then press Start.");
    } else {
      header.show(
          (results.isSuccess() ? Icon.OK : Icon.ERROR).image(),
          (results.run().cancelled() ? "Cut short: " : "")
              + RunResults.tally(done)
              + (results.claims() == null
                  ? ""
                  : "; " + Words.count(results.contradictions().size(), "contradiction")));
    }
  }

  private void showQuestions() {
    List<LiveRun.Question> open = run.questions();
    asked.stream().filter(each -> !open.contains(each)).forEach(banner::hide);
    asked.retainAll(open);
    for (LiveRun.Question question : open) {
      if (asked.add(question)) {
        banner.ask(
            question,
            Icon.WARNING,
            Plain.text(question.instruction()),
            new Banner.Choice("Done", () -> question.answer().complete(true)),
            new Banner.Choice("Skip the Test", () -> question.answer().complete(false)));
      }
    }
    if (!problem.equals(run.problem())) {
      problem = run.problem();
      banner.hide(PROBLEM);
      if (!problem.isEmpty()) {
        banner.show(PROBLEM, Icon.ERROR, "The tests could not be run: " + Plain.text(problem));
      }
    }
  }

  private String overview(@Nullable RunResults results) {
    List<String> parts = new ArrayList<>();
    if (results != null) {
      parts.add(
          "The run answers "
              + results.count(Support.YES)
              + " items Y and "
              + results.count(Support.NO)
              + " N.");

      parts.add(listed("Remarks", results.run().remarks()));
    }
    parts.add(
        listed(
            results == null ? "What the run will do" : "What the run was to do",
            run.plan().actions()));
    return parts.stream().filter(each -> !each.isEmpty()).collect(Collectors.joining("\n\n"));
  }

  private static String listed(String title, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.stream().map(Plain::text).collect(Collectors.joining("\n• ", title + ":\n• ", ""));
  }
}
