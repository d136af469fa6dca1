package org.downrange.ui.editors.tester;

import org.downrange.conformance.report.Plain;
import org.downrange.ui.editors.ConformancePerspective;
import org.downrange.ui.editors.EditorIcon;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.PartInitException;
import org.jspecify.annotations.Nullable;

/** A run, as an editor's input. It does not outlive the window. */
record TestRunInput(LiveRun run) implements IEditorInput {
  void open() throws ExecutionException {
    try {
      ConformancePerspective.show().openEditor(this, "org.downrange.ui.editors.testRun");
    } catch (PartInitException e) {
      throw new ExecutionException("The run cannot be shown", e);
    }
  }

  @Override
  public String getName() {
    return run.order().suite().title() + " tests of " + Plain.text(run.plan().peer());
  }

  @Override
  public String getToolTipText() {
    return getName();
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return EditorIcon.TEST.descriptor();
  }

  @Override
  public boolean exists() {
    return false;
  }

  @Override
  public @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    return null;
  }
}
