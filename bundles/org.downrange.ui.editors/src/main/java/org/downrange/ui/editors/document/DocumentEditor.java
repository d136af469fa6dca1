package org.downrange.ui.editors.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.EditorIcon;
import org.downrange.ui.editors.forms.Banner;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.ui.editors.forms.Header;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.forms.editor.FormEditor;
import org.jspecify.annotations.Nullable;

/** A Forms editor of one document, with its saving, undo and recovery. */
public abstract class DocumentEditor<T extends EObject> extends FormEditor
    implements FollowedEditor {
  private static final int POLL_MILLIS = 1000;

  private final List<Page> tabs = new ArrayList<>();
  private final List<Runnable> followers = new CopyOnWriteArrayList<>();
  private final Map<String, IAction> commands = new HashMap<>();
  private @Nullable Document<T> document;
  private @Nullable Header header;
  private @Nullable Banner banner;
  private @Nullable DiskWatch watch;

  protected abstract Document.Kind<T> kind();

  /** Adds the pages, with {@link #addTab}. */
  protected abstract void addTabs(Composite parent);

  /** Works out afresh what the model means, before the pages show it. */
  protected abstract void evaluate(Header header);

  /** Called about once a second, for what else the document depends on. */
  protected void poll() {}

  /** Called after each change to the document. */
  protected void edited() {}

  /** Adjusts the model for a move to another file; returns what takes the adjustment back. */
  protected Runnable moveTo(Path target) {
    return () -> {};
  }

  public final Document<T> document() {
    return requireNonNull(document);
  }

  public final Banner banner() {
    return requireNonNull(banner);
  }

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    super.init(site, input);
    try {
      document = new Document<>(kind(), ((FileInput) input).file());
    } catch (IOException e) {
      throw new PartInitException(Words.cause(e));
    }
    setPartName(input.getName());
  }

  @Override
  protected Composite createPageContainer(Composite parent) {
    header = new Header(parent);
    banner = new Banner(header);
    Composite pages = new Composite(header.body(), SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(pages);
    watch = new DiskWatch(document(), banner);
    History<T> history = document().history();
    button(
        IWorkbenchCommandConstants.EDIT_UNDO,
        "Undo",
        EditorIcon.UNDO.descriptor(),
        () -> say("Undone: " + history.undo()));
    button(
        IWorkbenchCommandConstants.EDIT_REDO,
        "Redo",
        EditorIcon.REDO.descriptor(),
        () -> say("Redone: " + history.redo()));
    button(
        IWorkbenchCommandConstants.FILE_SAVE,
        "Save",
        EditorIcon.SAVE.descriptor(),
        () -> doSave(new NullProgressMonitor()));
    return super.createPageContainer(pages);
  }

  @Override
  protected final void addPages() {
    recover();
    evaluate(requireNonNull(header));
    CTabFolder folder = (CTabFolder) getContainer();
    addTabs(folder);
    folder.setTabPosition(SWT.TOP);
    folder.setTabHeight(tabs.size() > 1 ? 28 : 0);

    document().onChange(this::edited);
    document().onChange(this::refresh);
    refresh();
    tick();
  }

  private void recover() {
    try {
      if (document().recover()) {
        banner()
            .show(
                Drafts.class,
                Icon.INFO,
                "Your unsaved edits were recovered. Save to keep them.",
                new Banner.Choice(
                    "Discard Them",
                    () -> requireNonNull(watch).reload("The edits were discarded.")));
      }
    } catch (IOException e) {
      banner()
          .show(Drafts.class, Icon.WARNING, "Unsaved edits cannot be recovered: " + Words.cause(e));
    }
  }

  private void tick() {
    if (!getContainer().isDisposed()) {
      // A dialog may be about to act on the model as it stands.
      if (Arrays.stream(getSite().getShell().getShells()).noneMatch(Dialogs::isBlocking)) {
        requireNonNull(watch).look();
        poll();
      }
      getContainer().getDisplay().timerExec(POLL_MILLIS, this::tick);
    }
  }

  protected final void addTab(String title, Page page) {
    tabs.add(page);
    setPageText(addPage(page.control()), title);
  }

  protected final void show(Page page) {
    setActivePage(tabs.indexOf(page));
  }

  @Override
  protected void pageChange(int index) {
    tabs.get(index).refresh();
    super.pageChange(index);
  }

  @Override
  public void setFocus() {
    tabs.get(Math.max(0, getActivePage())).focus();
  }

  /** Brings the header, the page in front and the views around the editor up to date. */
  public final void refresh() {
    evaluate(requireNonNull(header));
    enable(IWorkbenchCommandConstants.EDIT_UNDO, document().history().canUndo());
    enable(IWorkbenchCommandConstants.EDIT_REDO, document().history().canRedo());
    enable(IWorkbenchCommandConstants.FILE_SAVE, isDirty());
    tabs.get(Math.max(0, getActivePage())).refresh();
    firePropertyChange(PROP_DIRTY);
    tellFollowers();
  }

  public final void tellFollowers() {
    followers.forEach(Runnable::run);
  }

  @Override
  public final List<Runnable> followers() {
    return followers;
  }

  /** Gives a workbench command its meaning in this editor. */
  protected final IAction command(String id, String text, Runnable job) {
    IAction action = Widgets.action(text, job);
    commands.put(id, action);
    return action;
  }

  /** A command that also has a button in the header. */
  protected final void button(String id, String text, ImageDescriptor icon, Runnable job) {
    IAction action = command(id, text, job);
    action.setImageDescriptor(icon);
    requireNonNull(header).add(action);
  }

  protected final void enable(String id, boolean enabled) {
    commandFor(id).ifPresent(action -> action.setEnabled(enabled));
  }

  final Optional<IAction> commandFor(String id) {
    return Optional.ofNullable(commands.get(id));
  }

  /** Answers an action in the status line. */
  public final void say(String message) {
    getEditorSite().getActionBars().getStatusLineManager().setMessage(Texts.literal(message));
  }

  @Override
  public boolean isDirty() {
    return document != null && document.isDirty();
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    monitor.setCanceled(!mayOverwrite() || !saveTo(document().file()));
  }

  protected final boolean mayOverwrite() {
    return requireNonNull(watch).mayOverwrite(getSite().getShell());
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  @Override
  public void doSaveAs() {
    new SaveAsDialog(this).open();
  }

  private boolean saveTo(Path file) {
    try {
      saveAs(file);
      return true;
    } catch (IOException e) {
      Dialogs.error(
          getSite().getShell(),
          "Not Saved",
          Words.cause(e) + "\n\nYour edits are still here, and Save As can put them elsewhere.");
      return false;
    }
  }

  final void saveAs(Path file) throws IOException {
    Runnable back = moveTo(file);
    try {
      document().saveTo(file);
    } catch (IOException e) {
      back.run();
      throw e;
    }
    setInputWithNotify(new FileInput(file));
    setPartName(getEditorInput().getName());
    banner().hide(Drafts.class);
    RecentFiles.add(file);
    say("Saved " + file);
  }

  /** Notes that something else has written this copy of the model to the file. */
  protected final void savedAs(T copy) {
    document().markSaved(copy);
    banner().hide(Drafts.class);
    banner().hide(requireNonNull(watch));
  }

  @Override
  public void dispose() {
    // The workbench has already asked whether to save.
    if (document != null && banner != null) {
      Drafts.discard(document.file());
    }
    super.dispose();
  }
}
