package org.downrange.ui.editors.views;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.downrange.pics.Finding;
import org.downrange.ui.editors.document.FollowedEditor;
import org.downrange.ui.editors.document.Issue;
import org.downrange.ui.editors.forms.Columns;
import org.downrange.wire.Words;
import org.eclipse.jface.viewers.ColumnPixelData;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Lists what is wrong in the document on top, and jumps to each place. */
public final class ProblemsView extends EditorFollower {
  private final List<Issue> shown = new ArrayList<>();
  private @Nullable TreeViewer viewer;

  @Override
  void create(Composite parent) {
    Columns<Issue> columns = new Columns<>(parent, SWT.SINGLE, Issue.class, issue -> List.of());
    columns.add("Where", new ColumnWeightData(22), Issue::place, issue -> issue.severity().image());
    columns.add("Kind", new ColumnPixelData(105), Issue::kind);
    columns.add("Description", new ColumnWeightData(78), Issue::message);
    viewer = columns.viewer();
    viewer.setInput(shown);
    viewer.addOpenListener(event -> columns.selection().forEach(this::jumpTo));
  }

  private void jumpTo(Issue issue) {
    editor()
        .ifPresent(
            editor -> {
              getSite().getPage().activate(editor);
              editor.reveal(issue.target());
            });
  }

  @Override
  void refresh() {
    List<Issue> issues =
        editor().map(FollowedEditor::issues).orElse(List.of()).stream()
            .sorted(Comparator.comparing(Issue::severity))
            .toList();
    TreeViewer list = requireNonNull(viewer);
    // An answer mostly just takes a row away, which is far quicker than filling the list again.
    Set<Issue> kept = Set.copyOf(issues);
    Object[] gone = shown.stream().filter(issue -> !kept.contains(issue)).toArray();
    shown.retainAll(kept);
    if (shown.equals(issues)) {
      list.remove(gone);
    } else {
      shown.clear();
      shown.addAll(issues);
      list.setInput(shown);
    }
    setContentDescription(
        editor().isEmpty()
            ? "Open a statement or the MIB to see its problems here."
            : summary(issues));
  }

  private static String summary(List<Issue> issues) {
    ToLongFunction<Issue.Severity> count =
        severity -> issues.stream().filter(issue -> issue.severity() == severity).count();
    long open =
        issues.stream()
            .filter(issue -> issue.kind().equals(Finding.Kind.UNANSWERED.word()))
            .count();
    return issues.isEmpty()
        ? "No problems."
        : Words.count(count.applyAsLong(Issue.Severity.PROBLEM), "problem")
            + ", "
            + Words.count(count.applyAsLong(Issue.Severity.WARNING), "warning")
            + (open == 0 ? "" : ", " + open + " unanswered")
            + ". Double-click one, or press Enter, to go to it.";
  }

  @Override
  public void setFocus() {
    requireNonNull(viewer).getControl().setFocus();
  }
}
