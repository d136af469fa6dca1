package org.downrange.ui.editors.views;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.FollowedEditor;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** A view of whichever document's editor is on top. */
abstract class EditorFollower extends ViewPart {
  private final Runnable follower = this::refresh;
  private @Nullable FollowedEditor editor;
  private @Nullable Composite content;

  private final IPartListener2 parts =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          followSoon();
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
          followSoon();
        }

        @Override
        public void partClosed(IWorkbenchPartReference part) {
          followSoon();
        }
      };

  abstract void create(Composite parent);

  /** Shows the editor's document, or what to do when there is none. */
  abstract void refresh();

  final Optional<FollowedEditor> editor() {
    return Optional.ofNullable(editor);
  }

  @Override
  public final void createPartControl(Composite parent) {
    content = parent;
    Widgets.theme(parent);
    create(parent);
    getSite().getPage().addPartListener(parts);
    refresh();
    followSoon();
  }

  // While an editor is closing, the page still calls it the active one.
  private void followSoon() {
    Widgets.later(
        requireNonNull(content),
        () -> {
          FollowedEditor top = Documents.followed().orElse(null);
          if (!Objects.equals(top, editor)) {
            editor().ifPresent(old -> old.followers().remove(follower));
            editor = top;
            editor().ifPresent(next -> next.followers().add(follower));
            refresh();
          }
        });
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(parts);
    editor().ifPresent(old -> old.followers().remove(follower));
    super.dispose();
  }
}
