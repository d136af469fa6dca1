package org.downrange.ui.editors.views;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.downrange.pics.StatementFile;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.EditorIcon;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.Drafts;
import org.downrange.ui.editors.document.RecentFiles;
import org.downrange.ui.editors.forms.Columns;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.preferences.IEclipsePreferences.IPreferenceChangeListener;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The ways to start a statement, and the documents that were open lately. */
public final class DocumentsView extends ViewPart {
  private @Nullable Control list;

  @Override
  public void createPartControl(Composite parent) {
    Widgets.theme(parent);
    Composite body = Widgets.sheet(parent);
    GridLayoutFactory.fillDefaults().margins(6, 8).spacing(0, 4).applyTo(body);
    start(body, "New Statement...", EditorIcon.STATEMENT.image(), "newStatement");
    start(body, "Open...", Icon.FOLDER.image(), "open");
    start(body, "Test a Peer...", EditorIcon.TEST.image(), "testPeer");
    start(body, "Import Answers...", EditorIcon.IMPORT.image(), "import");
    start(body, "New Proforma...", EditorIcon.PROFORMA.image(), "newProforma");
    start(body, "Compare...", EditorIcon.COMPARE.image(), "compare");
    start(body, "Station MIB", EditorIcon.MIB.image(), "editMib");
    ((GridData) Widgets.heading(body, "Recent").getLayoutData()).verticalIndent = 10;
    createList(body);
    Widgets.later(body, this::closeLostEditors);
    Widgets.later(body, () -> Drafts.files().forEach(Documents::open));
  }

  /**
   * A run or a comparison cannot be restored, yet a window that was killed leaves its tab behind.
   */
  private void closeLostEditors() {
    IWorkbenchPage page = getSite().getPage();
    page.closeEditors(
        Arrays.stream(page.getEditorReferences())
            .filter(DocumentsView::isLost)
            .toArray(IEditorReference[]::new),
        false);
  }

  private static boolean isLost(IEditorReference editor) {
    try {
      // The workbench puts an input of its own in the place of one that it cannot make.
      IEditorInput input = editor.getEditorInput();
      return input.getPersistable() == null
          && !input.getClass().getName().startsWith("org.downrange.");
    } catch (PartInitException e) {
      return true;
    }
  }

  private void start(Composite parent, String text, Image icon, String command) {
    Button button =
        Widgets.button(parent, text, () -> execute("org.downrange.ui.editors." + command));
    button.setImage(icon);
    button.setAlignment(SWT.LEFT);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(button);
  }

  private void execute(String command) {
    try {
      getSite().getService(IHandlerService.class).executeCommand(command, null);
    } catch (CommandException e) {
      throw new IllegalStateException(command, e);
    }
  }

  private void createList(Composite parent) {
    Columns<Path> files = new Columns<>(parent, SWT.SINGLE, Path.class, file -> List.of());
    files.add("", new ColumnWeightData(1), DocumentsView::name, DocumentsView::icon);
    TreeViewer viewer = files.viewer();
    Control control = viewer.getControl();
    list = control;
    viewer.setInput(RecentFiles.all());
    viewer.addOpenListener(event -> files.selection().forEach(Documents::open));
    viewer.addSelectionChangedListener(
        event ->
            files
                .selection()
                .forEach(
                    file ->
                        getViewSite()
                            .getActionBars()
                            .getStatusLineManager()
                            .setMessage(Texts.literal(file.toString()))));
    MenuManager menu = new MenuManager();
    menu.add(Widgets.action("&Open", () -> files.selection().forEach(Documents::open)));
    menu.add(
        Widgets.action("&Remove from List", () -> files.selection().forEach(RecentFiles::remove)));
    control.setMenu(menu.createContextMenu(control));
    IPreferenceChangeListener changed =
        event -> Widgets.later(control, () -> viewer.setInput(RecentFiles.all()));
    RecentFiles.store().addPreferenceChangeListener(changed);
    control.addListener(
        SWT.Dispose, event -> RecentFiles.store().removePreferenceChangeListener(changed));
  }

  private static Image icon(Path file) {
    return (Documents.isMib(file)
            ? EditorIcon.MIB
            : Documents.isProforma(file) ? EditorIcon.PROFORMA : EditorIcon.STATEMENT)
        .image();
  }

  /** The file's name, with its folder's if another in the list shares it. */
  private static String name(Path file) {
    Path name = file.getFileName();
    boolean shared = RecentFiles.all().stream().filter(each -> each.endsWith(name)).count() > 1;
    return name + (shared ? " (" + StatementFile.folderOf(file).getFileName() + ")" : "");
  }

  @Override
  public void setFocus() {
    requireNonNull(list).setFocus();
  }
}
