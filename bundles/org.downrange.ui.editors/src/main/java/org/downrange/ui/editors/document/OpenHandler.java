package org.downrange.ui.editors.document;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens a statement, a proforma or a MIB that the command names, or else that the user picks. */
public final class OpenHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    String given = event.getParameter("path");
    if (given != null) {
      Documents.open(Path.of(given));
      return null;
    }
    FileDialog dialog = new FileDialog(HandlerUtil.getActiveShell(event), SWT.OPEN);
    dialog.setText("Open Statement, Proforma or MIB");
    dialog.setFilterPath(RecentFiles.folder().toString());
    dialog.setFilterNames(new String[] {"Statements, proformas and MIBs", "All files"});
    dialog.setFilterExtensions(new String[] {"*.pics;*.proforma;*.mib", "*"});
    String chosen = dialog.open();
    if (chosen != null) {
      Documents.open(Path.of(chosen));
    }
    return null;
  }
}
