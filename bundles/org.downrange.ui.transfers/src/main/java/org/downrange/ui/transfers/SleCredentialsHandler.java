package org.downrange.ui.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Stores or removes an SLE link's passwords, straight in the workspace. It never shows any. */
public final class SleCredentialsHandler extends AbstractHandler {
  private static final String TITLE = "SLE Credentials";

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    List<String> stored = new ArrayList<>();
    if (Busy.run(TITLE, () -> stored.addAll(Session.get().sleCredentials().names()))
        && new FormDialog(
                TITLE,
                "Passwords are kept outside the MIB, in a file that only you can read.",
                "OK",
                grid -> fill(grid, stored))
            .ask()) {
      Busy.announce("The credentials are changed. A link uses them at its next bind.");
    }
    return null;
  }

  private static Supplier<Busy.Work> fill(Composite grid, List<String> stored) {
    Text name = Texts.field(grid, "&Name:", "as in the link's Credentials");
    Text user = Texts.secret(grid, "&User's password:", "in hexadecimal");
    Text provider = Texts.secret(grid, "&Provider's password:", "in hexadecimal");
    new Label(grid, SWT.NONE);
    Button remove = new Button(grid, SWT.CHECK);
    remove.setText("&Remove the credentials of this name");
    remove.setEnabled(!stored.isEmpty());
    remove.addListener(
        SWT.Selection,
        event -> List.of(user, provider).forEach(each -> each.setEnabled(!remove.getSelection())));
    new Label(grid, SWT.NONE).setText("Stored now:");
    Texts.wrapped(grid, stored.isEmpty() ? "none" : String.join(", ", stored));
    return () -> {
      String chosen = name.getText().strip();
      String ours = user.getText();
      String theirs = provider.getText();
      if (remove.getSelection()) {
        return () -> Session.get().sleCredentials().remove(chosen);
      }
      return () -> Session.get().sleCredentials().store(chosen, ours, theirs);
    };
  }
}
