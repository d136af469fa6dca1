package org.downrange.ui.editors.proforma;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.model.io.DocumentException;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Problem;
import org.downrange.model.pics.Proforma;
import org.downrange.pics.proforma.Proformas;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.EditorIcon;
import org.downrange.ui.editors.document.Document;
import org.downrange.ui.editors.document.DocumentEditor;
import org.downrange.ui.editors.document.Issue;
import org.downrange.ui.editors.forms.Header;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.editors.views.DetailsView;
import org.downrange.ui.widgets.Commands;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PartInitException;
import org.jspecify.annotations.Nullable;

/** Edits a proforma, and checks it afresh after every change. */
public final class ProformaEditor extends DocumentEditor<Proforma> {
  private List<Problem> problems = List.of();
  private @Nullable EntriesPage page;

  // A proforma with mistakes opens, since this is where they are mended.
  @Override
  protected Document.Kind<Proforma> kind() {
    return new Document.Kind<>(Proformas.FORMAT, (root, file) -> {});
  }

  @Override
  protected void addTabs(Composite parent) {
    EntriesPage entries = new EntriesPage(parent, this);
    page = entries;
    addTab("Rows", entries);
    show(entries);
    button(
        "org.downrange.ui.editors.newStatement",
        "New Statement...",
        EditorIcon.STATEMENT.descriptor(),
        this::startStatement);
    command(
        IWorkbenchCommandConstants.EDIT_FIND_AND_REPLACE,
        "Find Item",
        () -> {
          getSite().getPage().activate(this);
          entries.focusSearch();
        });
  }

  private void startStatement() {
    if (isDirty()) {
      doSave(new NullProgressMonitor());
    }
    if (!isDirty()) {
      Commands.run("org.downrange.ui.editors.newStatement", Map.of());
    }
  }

  @Override
  protected void evaluate(Header header) {
    String title = requireNonNullElse(document().root().getTitle(), "Proforma") + " \u00B7 ";
    try {
      int items = Proformas.compile(document().root(), "").items().size();
      problems = List.of();
      header.show(Icon.OK.image(), title + Words.count(items, "item"));
    } catch (DocumentException e) {
      problems = e.problems();
      header.show(Icon.ERROR.image(), title + Words.count(problems.size(), "mistake"));
    }
    enable("org.downrange.ui.editors.newStatement", problems.isEmpty());
    if (problems.isEmpty() || isDirty()) {
      banner().hide(Problem.class);
    } else {
      banner()
          .show(
              Problem.class,
              Icon.WARNING,
              "No statement can be opened with this proforma until what the Problems view lists is mended.");
    }
  }

  boolean isWrong(EObject part) {
    return problems.stream().anyMatch(problem -> part.equals(problem.object()));
  }

  /** What is wrong with one value, or empty. */
  String problem(EObject part, EAttribute attribute) {
    return problems.stream()
        .filter(problem -> part.equals(problem.object()) && attribute.equals(problem.feature()))
        .findFirst()
        .map(ProformaEditor::words)
        .orElse("");
  }

  /** The message names attributes as the file does, and the editor as its labels do. */
  private static String words(Problem problem) {
    EStructuralFeature feature = problem.feature();
    if (feature == null) {
      return problem.message();
    }
    String reason =
        problem
            .message()
            .substring(feature.getName().length())
            .replaceFirst(
                "^: (<\\w+> needs one|column 1 of \"\": a status is missing.*)", " is needed.");
    return Metadata.label(feature) + reason;
  }

  @Override
  public List<Issue> issues() {
    Proforma root = document().root();
    Stream<Issue> mistakes =
        problems.stream()
            .map(
                problem -> {
                  EObject part = requireNonNullElse(problem.object(), root);
                  return new Issue(
                      Issue.Severity.PROBLEM,
                      EntryTree.name(part),
                      "mistake",
                      words(problem),
                      part);
                });
    Stream<Issue> notices =
        EntryTree.all(root)
            .filter(part -> !EntryTree.text(part, "notice").isEmpty())
            .map(
                part ->
                    new Issue(
                        Issue.Severity.WARNING,
                        EntryTree.name(part),
                        "notice",
                        EntryTree.text(part, "notice"),
                        part));
    return Stream.concat(mistakes, notices).toList();
  }

  @Override
  public void reveal(Object target) {
    getSite().getPage().activate(this);
    select((EObject) target);
    requireNonNull(page).focus();
  }

  @Override
  public Page createDetails(Composite parent) {
    return new EntryPanel(parent, this);
  }

  EObject selected() {
    return page == null ? document().root() : page.selected();
  }

  void select(EObject part) {
    requireNonNull(page).select(part);
  }

  /** Puts the caret in the selected part's fields. */
  void editFields() {
    try {
      getSite().getPage().showView(DetailsView.ID).setFocus();
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Changes the proforma as one undoable step. */
  void edit(String label, Runnable change) {
    document().history().edit(label, change);
    say(label);
  }
}
