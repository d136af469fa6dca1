package org.downrange.ui.transfers;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Get a File. */
public final class GetHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    GetDialog.open(null);
    return null;
  }
}
