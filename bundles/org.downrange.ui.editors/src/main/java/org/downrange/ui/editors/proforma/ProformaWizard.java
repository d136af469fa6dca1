package org.downrange.ui.editors.proforma;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Proforma;
import org.downrange.pics.draft.ProformaDraft;
import org.downrange.pics.draft.RequirementsTables;
import org.downrange.pics.proforma.Proformas;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.wire.Words;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Makes a proforma, or more rows for one, of a standard's tables. */
public final class ProformaWizard extends Wizard {
  private final boolean isNew;
  private final SourcePage source;
  private final ReviewPage review;
  private @Nullable Path written;

  /** The command New Proforma. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      ProformaWizard wizard = new ProformaWizard(null);
      wizard.open();
      Optional.ofNullable(wizard.written).ifPresent(Documents::open);
      return null;
    }
  }

  private ProformaWizard(@Nullable Proforma host) {
    isNew = host == null;
    review = new ReviewPage(host);
    source = new SourcePage(this);
    setWindowTitle(isNew ? "New Proforma" : "Add from a Table");
    setDefaultPageImageDescriptor(Icon.DOWNRANGE.descriptor());
    addPage(source);
    addPage(review);
  }

  /** Asks for rows that may name the items of this proforma. */
  static Optional<ProformaDraft> rowsFor(Proforma host) {
    ProformaWizard wizard = new ProformaWizard(host);
    return wizard.open() ? Optional.of(wizard.review.draft()) : Optional.empty();
  }

  private boolean open() {
    WizardDialog dialog =
        new WizardDialog(PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(), this);
    dialog.setHelpAvailable(false);
    dialog.setMinimumPageSize(760, 440);
    return dialog.open() == WizardDialog.OK;
  }

  boolean isNew() {
    return isNew;
  }

  ReviewPage review(RequirementsTables tables) throws IOException {
    review.show(tables);
    return review;
  }

  @Override
  public boolean canFinish() {
    return review.equals(getContainer().getCurrentPage())
        ? review.isPageComplete()
        : !source.canFlipToNextPage();
  }

  @Override
  public boolean performFinish() {
    try {
      return !isNew || write(source.naming());
    } catch (IOException | IllegalArgumentException e) {
      Dialogs.error(getShell(), "Not Saved", Words.cause(e));
      return false;
    }
  }

  private boolean write(SourcePage.Naming naming) throws IOException {
    Path file = naming.target().path();
    if (!Dialogs.mayWrite(getShell(), file)) {
      return false;
    }
    Proforma proforma = start(naming);
    String title = naming.title().getText().strip();
    if (!title.isEmpty() || proforma.getTitle() == null) {
      proforma.setTitle(
          title.isEmpty() ? FileField.stem(String.valueOf(file.getFileName())) : title);
    }
    if (!naming.standard().getText().isBlank()) {
      proforma.setStandard(naming.standard().getText().strip());
    }
    Proformas.FORMAT.write(proforma, file);
    written = file;
    return true;
  }

  private Proforma start(SourcePage.Naming naming) throws IOException {
    return switch (source.source()) {
      case FILE, PASTED -> review.draft().proforma();
      case SHIPPED -> {
        String name = Proformas.SHIPPED.get(naming.shipped().getSelectionIndex());
        yield Proformas.FORMAT.read(new ByteArrayInputStream(Proformas.shipped(name)), name);
      }
      case NOTHING -> {
        Proforma empty = PicsFactory.eINSTANCE.createProforma();
        empty.getSections().add(EntryActions.firstSection());
        yield empty;
      }
    };
  }
}
