package org.downrange.ui.connections;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.ui.widgets.Texts;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** What a connection is to be used for, with the files, folder or address that the use needs. */
final class UseFields {
  private final List<Choice> choices;
  private final Combo kind;
  private final TargetField target;
  private final TargetField answer;

  /** What a use needs to be told. */
  enum Needs {
    NOTHING(""),
    FILE("the file to send"),
    SCRIPT("the script: one SDU in hex on each line"),
    NEW_FILE("the file to write"),
    FOLDER("the folder; each connection gets a file of its own"),
    ADDRESS("HOST:PORT of an ordinary TCP server");

    final String hint;

    Needs(String hint) {
      this.hint = hint;
    }
  }

  /** Makes a use from what was typed. It may be slow. */
  interface Maker {
    Use make(String target) throws IOException;
  }

  /** The same, for a use that may also save what comes back. */
  interface SavingMaker {
    Use make(String target, @Nullable Path save) throws IOException;
  }

  record Choice(String words, Needs needs, boolean saves, SavingMaker maker) {
    static final Choice SCRIPT =
        saving(
            "Run a script of hex SDUs, and close",
            Needs.SCRIPT,
            (text, save) ->
                new Use.Exchange(
                    null, Script.read(Path.of(text), Script.USUAL_TIMEOUT), save, Duration.ZERO));

    Choice(String words, Needs needs, Maker maker) {
      this(words, needs, false, (text, save) -> maker.make(text));
    }

    static Choice saving(String words, Needs needs, SavingMaker maker) {
      return new Choice(words, needs, true, maker);
    }
  }

  /** A use that is yet to be made. */
  interface Chosen {
    Use make() throws IOException;
  }

  UseFields(Composite grid, List<Choice> choices) {
    this.choices = choices;
    kind = Texts.choice(grid, "&Use:", choices.stream().map(Choice::words).toList());
    target = new TargetField(grid, "", "&Browse...");
    answer = new TargetField(grid, "&Save the answer as:", "Bro&wse...");
    kind.addListener(SWT.Selection, event -> enable());
    enable();
  }

  private Choice choice() {
    return choices.get(kind.getSelectionIndex());
  }

  private void enable() {
    target.ask(choice().needs(), choice().needs().hint);
    answer.ask(
        choice().saves() ? Needs.NEW_FILE : Needs.NOTHING,
        choice().saves() ? "optional: a file for what comes back" : "");
  }

  Chosen read() {
    Choice choice = choice();
    String text = target.read();
    if (text.isEmpty() && choice.needs() != Needs.NOTHING) {
      throw new IllegalArgumentException("Use: name " + choice.needs().hint);
    }
    String save = answer.read();
    return () -> choice.maker().make(text, save.isEmpty() ? null : Path.of(save));
  }
}
