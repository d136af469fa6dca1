package org.downrange.ui.editors.proforma;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Proforma;
import org.downrange.pics.draft.OpenStatus;
import org.downrange.pics.draft.ProformaDraft;
import org.downrange.pics.draft.RequirementsTables;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** Shows what was read of the tables, and asks where a condition is prose. */
final class ReviewPage extends WizardPage {
  private static final String ASK = "None: ask it as a question of its own";

  private final @Nullable Proforma host;
  private final Map<String, String> answers = new HashMap<>();
  private @Nullable RequirementsTables tables;
  private @Nullable ProformaDraft draft;
  private @Nullable EntryTree tree;
  private @Nullable Questions questions;

  ReviewPage(@Nullable Proforma host) {
    super("review", "What was read", null);
    this.host = host;
  }

  @Override
  public void createControl(Composite parent) {
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    Widgets.theme(sash);
    questions = new Questions(sash);
    Composite below = Widgets.sheet(sash);
    GridLayoutFactory.fillDefaults().applyTo(below);
    tree = new EntryTree(below, part -> false);
    setControl(sash);
  }

  void show(RequirementsTables next) throws IOException {
    answers.clear();
    tables = next;
    update();
    boolean quiet = draft().open().isEmpty() && draft().warnings().size() < 3;
    ((SashForm) getControl()).setWeights(quiet ? 25 : 50, quiet ? 75 : 50);
  }

  ProformaDraft draft() {
    return requireNonNull(draft);
  }

  private void update() throws IOException {
    draft = requireNonNull(tables).draft(answers, host);
    requireNonNull(tree).show(draft().proforma().getSections());
    requireNonNull(questions).refresh();
    long left = draft().open().stream().filter(open -> !open.isSettled()).count();
    setDescription(
        Words.count(draft().items().size(), "item")
            + " in "
            + Words.count(draft().proforma().getSections().size(), "section")
            + ". "
            + (left == 0
                ? "Anything can be changed afterwards in the editor."
                : "Answer " + Words.count(left, "question") + " to finish."));
    setPageComplete(left == 0);
  }

  private void answer(String name, String typed) {
    // An item of the list is its id, a dot and its feature.
    answers.put(name, typed.equals(ASK) ? OpenStatus.ASK : typed.split("  \u00B7", 2)[0]);
    try {
      update();
    } catch (IOException e) {
      setErrorMessage(Words.cause(e));
    }
  }

  private final class Questions extends ScrolledPage {
    Questions(Composite parent) {
      super(parent);
    }

    @Override
    protected Object shape() {
      return requireNonNull(tables);
    }

    @Override
    protected void build(Composite parent) {
      for (int i = 0; i < draft().open().size(); i++) {
        add(parent, i);
      }
      if (!draft().warnings().isEmpty()) {
        Widgets.note(
            parent,
            Icon.WARNING.image(),
            draft().warnings().stream()
                .map(line -> line.replaceFirst("^[^:]*[/\\\\]", ""))
                .collect(Collectors.joining("\n")));
      } else if (draft().open().isEmpty()) {
        Widgets.note(parent, Icon.OK.image(), "Every row and status was understood.");
      }
    }

    private void add(Composite parent, int index) {
      OpenStatus open = draft().open().get(index);
      Widgets.paragraph(parent, open.question());
      Composite row = Widgets.grid(parent, 3);
      Widgets.label(row, open.name());
      Combo combo = new Combo(row, SWT.DROP_DOWN);
      GridDataFactory.swtDefaults().hint(340, SWT.DEFAULT).applyTo(combo);
      combo.setItems(choices(open).toArray(String[]::new));
      combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
      combo.addListener(SWT.Modify, event -> answer(open.name(), combo.getText()));
      Label outcome = Widgets.paragraph(row, "");
      onRefresh(
          () -> {
            OpenStatus now = draft().open().get(index);
            Texts.set(outcome, now.isSettled() ? "Read as " + now.status() : now.mistake());
            reflowSoon();
          });
    }

    private Stream<String> choices(OpenStatus open) {
      if (open.prose().isEmpty()) {
        return Stream.of("M", "O", "C", "X", "N/A");
      }
      Stream<Item> others =
          host == null
              ? Stream.of()
              : EntryTree.all(host).filter(Item.class::isInstance).map(Item.class::cast);
      return Stream.concat(
          Stream.of(ASK),
          Stream.concat(draft().items().stream(), others)
              .sorted(Comparator.comparing(item -> !open.suggestion().equals(item.getId())))
              .map(
                  item ->
                      item.getId()
                          + "  \u00B7  "
                          + Widgets.oneLine(EntryTree.words(item))
                              .replaceFirst("(.{60}).+", "$1\u2026")));
    }
  }
}
