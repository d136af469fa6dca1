package org.downrange.ui.editors.document;

import java.util.List;
import org.downrange.ui.editors.forms.Page;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;

/** An editor that the Problems and Selected Item views follow while it is on top. */
public interface FollowedEditor extends IEditorPart {
  List<Issue> issues();

  /** Shows an issue's target. */
  void reveal(Object target);

  /** What the Selected Item view shows while this editor is on top. */
  Page createDetails(Composite parent);

  /** Those to tell of each change and each new selection. */
  List<Runnable> followers();
}
