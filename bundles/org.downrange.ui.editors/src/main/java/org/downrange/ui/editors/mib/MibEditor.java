package org.downrange.ui.editors.mib;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.editors.document.Document;
import org.downrange.ui.editors.document.DocumentEditor;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.FileInput;
import org.downrange.ui.editors.document.Issue;
import org.downrange.ui.editors.forms.Banner;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.ui.editors.forms.Header;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.widgets.Busy;
import org.downrange.wire.Words;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Edits a MIB, checks it as the user types, and applies the station's to the running station. */
public final class MibEditor extends DocumentEditor<Mib> {
  private static final String APPLY = "org.downrange.ui.editors.apply";

  final Typing typing = new Typing();
  private List<Problem> problems = List.of();
  private @Nullable MibPage page;
  private @Nullable Parameter focused;

  /** The command Edit the MIB. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      Documents.open(Session.get().mibFile());
      return null;
    }
  }

  @Override
  protected Document.Kind<Mib> kind() {
    return new Document.Kind<>(MibFile.FORMAT, (mib, file) -> {});
  }

  @Override
  protected void addTabs(Composite parent) {
    page = new MibPage(parent, this);
    addTab("MIB", page);
    button(APPLY, "Apply", Icon.RESUME.descriptor(), this::apply);
  }

  @Override
  protected void evaluate(Header header) {
    Mib mib = document().root();
    typing.prune(mib);
    problems = Stream.concat(typing.problems().stream(), MibCheck.problems(mib).stream()).toList();
    header.show(
        (problems.isEmpty() ? Icon.OK : Icon.ERROR).image(),
        (isStations() ? "Station MIB" : "Another station's MIB")
            + " \u00B7 "
            + (problems.isEmpty() ? "No problems" : Words.count(problems.size(), "problem")));

    enable(APPLY, isStations());
  }

  private boolean isStations() {
    return document().file().equals(new FileInput(Session.get().mibFile()).file());
  }

  List<Problem> problems() {
    return problems;
  }

  /** What is wrong with the parameter, or empty. */
  String problem(Parameter parameter) {
    return problems.stream()
        .filter(
            each ->
                parameter.owner().equals(each.object())
                    && parameter.attribute().equals(each.feature()))
        .map(MibEditor::reason)
        .findFirst()
        .orElse("");
  }

  // A problem starts with the attribute's name in the file, which the editor never shows.
  private static String reason(Problem problem) {
    EStructuralFeature feature = problem.feature();
    String reason =
        problem.message().substring(feature == null ? 0 : feature.getName().length() + 2);
    return reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1);
  }

  /** Takes a field's text as the parameter's value; blank text brings back the default. */
  void enter(Parameter parameter, String text, Object field) {
    EObject owner = parameter.owner();
    EAttribute attribute = parameter.attribute();
    Object value;
    try {
      value = text.isBlank() ? null : Values.parse(attribute, text.strip());
    } catch (IllegalArgumentException e) {
      typing.note(parameter, text, Words.cause(e));
      refresh();
      return;
    }
    document()
        .history()
        .type(
            "Edit " + parameter.label(),
            field,
            () -> {
              if (value == null) {
                owner.eUnset(attribute);
              } else {
                owner.eSet(attribute, value);
              }
              typing.note(parameter, text, "");
            });
  }

  Optional<Parameter> focused() {
    return Optional.ofNullable(focused).filter(parameter -> parameter.owner().equals(selected()));
  }

  void focusMovedTo(Parameter parameter) {
    focused = parameter;
    tellFollowers();
  }

  EObject selected() {
    return requireNonNull(page).selected();
  }

  @Override
  public List<Issue> issues() {
    List<Issue> issues = new ArrayList<>();
    for (Problem problem : problems) {
      EObject part = requireNonNullElse(problem.object(), document().root());
      EStructuralFeature feature = problem.feature();
      String message = (feature == null ? "" : Metadata.label(feature) + ": ") + reason(problem);
      Object target =
          feature instanceof EAttribute attribute ? new Parameter(part, attribute) : part;
      issues.add(new Issue(Issue.Severity.PROBLEM, Parts.label(part), "value", message, target));
    }
    return issues;
  }

  @Override
  public void reveal(Object target) {
    requireNonNull(page).reveal(target);
  }

  @Override
  public Page createDetails(Composite parent) {
    return new ParameterPanel(parent, this);
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    if (isStations() && Session.get().isMibACopy()) {
      apply();
      monitor.setCanceled(isDirty());
      return;
    }
    String question =
        "The MIB has "
            + Words.count(problems.size(), "problem")
            + ", and a station cannot start from a MIB that has any. Save it anyway?";
    if (!problems.isEmpty()
        && !Dialogs.confirm(getSite().getShell(), "MIB Has Problems", question, "Save Anyway")) {
      monitor.setCanceled(true);
      return;
    }
    super.doSave(monitor);
    if (!isDirty() && isStations() && problems.isEmpty()) {
      banner()
          .show(
              APPLY,
              Icon.INFO,
              "Saved. The running station keeps its settings until you apply these.",
              new Banner.Choice("Apply", this::apply));
    }
  }

  private void apply() {
    if (!problems.isEmpty()) {
      banner()
          .show(
              APPLY,
              Icon.ERROR,
              "Not applied: the MIB has " + Words.count(problems.size(), "problem") + ".");
      reveal(issues().get(0).target());
    } else if (mayOverwrite()) {
      Mib copy = MibFile.FORMAT.copy(document().root());
      Optional<String> failure = Busy.attempt(() -> Session.get().apply(copy));
      if (failure.isPresent()) {
        banner().show(APPLY, Icon.ERROR, "Not applied. " + failure.get());
      } else {
        savedAs(copy);
        banner().show(APPLY, Icon.OK, "Saved, and applied to the running station.");
      }
    }
  }

  @Override
  protected void edited() {
    banner().hide(APPLY);
  }
}
