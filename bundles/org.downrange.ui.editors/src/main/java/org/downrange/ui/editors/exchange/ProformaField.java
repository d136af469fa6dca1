package org.downrange.ui.editors.exchange;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.RecentFiles;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A choice among the shipped proformas and the user's own. One that is being edited is chosen. */
public final class ProformaField {
  /** Those of the shipped proformas, in their order. */
  public static final List<String> LABELS =
      List.of(
          "SCPS-TP (annex C of CCSDS 714.0-B-2)",
          "CFDP (derived by Downrange)",
          "CAT_TP (derived by Downrange)");

  private final List<String> names = new ArrayList<>(Proformas.SHIPPED);
  private final Combo combo;

  /** Fills one row of a grid of two columns. */
  public ProformaField(Composite parent) {
    Widgets.label(parent, "").setText("&Proforma");
    Composite row = Widgets.grid(parent, 2);
    combo = new Combo(row, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(combo);
    LABELS.forEach(combo::add);
    RecentFiles.all().stream()
        .filter(file -> Documents.isProforma(file) && Files.exists(file))
        .forEach(file -> add(file.toString()));
    combo.select(
        Documents.onTop()
            .map(editor -> Math.max(0, names.indexOf(editor.document().file().toString())))
            .orElse(0));
    Widgets.button(
        row,
        "Browse...",
        () ->
            FileField.choose(row.getShell(), SWT.OPEN, List.of(Proformas.EXTENSION), "")
                .ifPresent(this::add));
  }

  /** A shipped proforma's name, or a file's path. */
  public String name() {
    return names.get(combo.getSelectionIndex());
  }

  private void add(String file) {
    names.add(file);
    combo.add(Path.of(file).getFileName() + " (" + StatementFile.folderOf(Path.of(file)) + ")");
    combo.select(names.size() - 1);
  }
}
