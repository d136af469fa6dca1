package org.downrange.ui.editors.tester;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.conformance.report.ResultFiles;
import org.downrange.conformance.report.RunResults;
import org.downrange.pics.StatementFile;
import org.downrange.ui.editors.document.RecentFiles;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** Saves a run's statement, report, JUnit XML and capture side by side. */
final class SaveResultsDialog extends TaskDialog {
  private final LiveRun run;
  private final RunResults results;

  SaveResultsDialog(LiveRun run, RunResults results) {
    super(
        "Save Results",
        "The report (.html), the JUnit file (.xml) and the capture (.pcapng) go beside the statement, under its name.",
        "Save");
    this.run = run;
    this.results = results;
  }

  @Override
  protected Task createFields(Composite parent) {
    FileField target =
        new FileField(parent, "&Statement", SWT.SAVE, List.of(StatementFile.EXTENSION));
    String name =
        (run.plan().peer() + "-" + run.plan().suite())
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\d]+", "-");
    target.set(
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(i -> ResultFiles.named(RecentFiles.folder(), name + (i == 1 ? "" : "-" + i)))
            .filter(files -> files.all().stream().noneMatch(Files::exists))
            .findFirst()
            .orElseThrow()
            .all()
            .get(0));
    return () -> {
      Path statement = target.path();
      ResultFiles files =
          ResultFiles.named(
              StatementFile.folderOf(statement),
              FileField.stem(String.valueOf(statement.getFileName())));
      files.check(Stream.ofNullable(run.order().claimsFile()).filter(Files::exists).toList());
      // One question is enough for the four.
      if (!mayWrite(files.all().stream().filter(Files::exists).findFirst().orElse(statement))) {
        return false;
      }
      files.write(results);
      RecentFiles.add(files.all().get(0).toAbsolutePath());
      run.savedAs(files);
      return true;
    };
  }
}
