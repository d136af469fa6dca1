package org.downrange.ui.editors.tester;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.ui.editors.document.FollowedEditor;
import org.downrange.ui.editors.document.Issue;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.EditorPart;
import org.jspecify.annotations.Nullable;

/** Holds a run's page. Closing it cancels the run. */
public final class TestRunEditor extends EditorPart implements FollowedEditor {
  /** How long a window that is closing waits for the tester to clean up at the peer. */
  private static final Duration CLEANING_UP = Duration.ofSeconds(15);

  private final List<Runnable> followers = new CopyOnWriteArrayList<>();
  private @Nullable TestRunPage page;
  private boolean wasDirty;

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
    setPartName(input.getName());
  }

  private LiveRun run() {
    return ((TestRunInput) getEditorInput()).run();
  }

  @Override
  public void createPartControl(Composite parent) {
    TestRunPage shown = new TestRunPage(parent, run(), () -> followers.forEach(Runnable::run));
    page = shown;
    Ticker.start(
        parent,
        () -> {
          shown.refresh();
          if (wasDirty != isDirty()) {
            wasDirty = !wasDirty;
            firePropertyChange(PROP_DIRTY);
          }
        });
  }

  @Override
  public void setFocus() {
    requireNonNull(page).setFocus();
  }

  @Override
  public List<Issue> issues() {
    return run().issues();
  }

  @Override
  public void reveal(Object target) {
    requireNonNull(page).reveal(target);
  }

  @Override
  public Page createDetails(Composite parent) {
    return new TestDetails(parent, requireNonNull(page));
  }

  @Override
  public List<Runnable> followers() {
    return followers;
  }

  /** Results may have cost a pass, so closing asks about them. */
  @Override
  public boolean isDirty() {
    return run().results() != null && run().saved() == null;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return run().results() != null;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    monitor.setCanceled(!requireNonNull(page).save());
    firePropertyChange(PROP_DIRTY);
  }

  @Override
  public void doSaveAs() {
    doSave(new NullProgressMonitor());
  }

  @Override
  public void dispose() {
    run().cancel();
    try {
      if (PlatformUI.getWorkbench().isClosing()) {
        run().awaitEnd(CLEANING_UP);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    super.dispose();
  }
}
