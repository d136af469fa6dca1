package org.downrange.ui.editors.tester;

import org.downrange.conformance.Result;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.report.Ladder;
import org.downrange.conformance.report.Plain;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** The selected test, in the Selected Item view: what was expected, and what was seen. */
final class TestDetails extends ScrolledPage {
  private final TestRunPage page;

  TestDetails(Composite parent, TestRunPage page) {
    super(parent);
    this.page = page;
  }

  @Override
  protected Object shape() {
    return page.selected();
  }

  @Override
  protected void build(Composite parent) {
    LiveRun.Line line = page.selected().orElse(null);
    if (line == null) {
      Widgets.paragraph(
          parent,
          "Select a test to see what was expected and what was seen, to open its packets, or to run it again.");
      return;
    }
    TestCase test = line.test();
    Result result = line.result();
    Widgets.heading(parent, test.title());
    Widgets.note(
        parent, line.icon().image(), line.word() + ": " + test.id() + ", clause " + test.clause());
    Composite buttons = Widgets.grid(parent, 2);
    Widgets.button(buttons, "Show Packets", page::showPackets)
        .setEnabled(result != null && !Ladder.packets(result).isEmpty());
    // Running it builds this page again, button and all.
    Button again =
        Widgets.button(buttons, "Run Again", () -> Widgets.later(buttons, page::runAgain));
    onRefresh(() -> again.setEnabled(page.canRunAgain()));
    if (result != null) {
      part("Expected", result.expected());
      part("Seen", result.seen());
    }
    part("Needs", test.setUp());
    part("Bears on the items", String.join(", ", test.items()));
  }

  private void part(String title, String words) {
    if (!words.isEmpty()) {
      Widgets.paragraph(section(title, 1), Plain.text(words));
    }
  }
}
