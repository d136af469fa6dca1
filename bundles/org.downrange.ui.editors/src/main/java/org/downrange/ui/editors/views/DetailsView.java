package org.downrange.ui.editors.views;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.FollowedEditor;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** Holds the side panel of the editor on top. */
public final class DetailsView extends EditorFollower {
  public static final String ID = "org.downrange.ui.editors.details";

  private @Nullable Composite holder;
  private @Nullable Page page;
  private boolean stale = true;
  private @Nullable FollowedEditor owner;

  @Override
  void create(Composite parent) {
    holder = parent;
  }

  // Building the panel takes longer than a key press, so it waits until the keys have been seen to.
  @Override
  void refresh() {
    stale = true;
    Widgets.later(requireNonNull(holder), this::catchUp);
  }

  private void catchUp() {
    if (!stale) {
      return;
    }
    stale = false;
    Composite parent = requireNonNull(holder);
    FollowedEditor editor = Documents.followed().orElse(null);
    if (page == null || !Objects.equals(editor, owner)) {
      Arrays.stream(parent.getChildren()).forEach(Control::dispose);
      owner = editor;
      page = editor == null ? new Empty(parent) : editor.createDetails(parent);
      parent.layout();
    }
    page.refresh();
  }

  @Override
  public void setFocus() {
    catchUp();
    requireNonNull(page).focus();
  }

  private static final class Empty extends ScrolledPage {
    Empty(Composite parent) {
      super(parent);
    }

    @Override
    protected Object shape() {
      return this;
    }

    @Override
    protected void build(Composite parent) {
      Widgets.paragraph(
          parent, "Select an item of a statement to see its status in words, and why.");
    }
  }
}
