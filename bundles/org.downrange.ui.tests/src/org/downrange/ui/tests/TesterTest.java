package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.conformance.Suite;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Commands;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** A run in the window, from its plan to its statement. */
class TesterTest {
  private final ScriptedSuite suite = new ScriptedSuite();
  private ServiceRegistration<Suite> registration;

  @BeforeEach
  void showThePlan() throws Exception {
    Workbench.await("the station", () -> Session.get().services().isPresent());
    registration =
        FrameworkUtil.getBundle(Suite.class)
            .getBundleContext()
            .registerService(Suite.class, suite, null);
    Conformance.show();
    Workbench.inDialog(
        "Test a Peer",
        () -> Workbench.execute(Conformance.COMMANDS + "testPeer"),
        dialog -> {
          Combo protocol = Workbench.field(dialog, "Protocol", Combo.class);
          assertTrue(List.of(protocol.getItems()).containsAll(List.of("SCPS-TP", "CAT_TP")));
          protocol.select(protocol.indexOf("Scripted"));
          protocol.notifyListeners(SWT.Selection, new Event());
          Workbench.field(dialog, "Folder", Text.class).setText("/cf/here");
          Workbench.click(dialog, "Show the Plan");
        });
    Conformance.assertSays("3 tests planned");
    assertTrue(shows("It works in /cf/here."));
    assertEquals(0, suite.runs.get());
    Workbench.click(Conformance.shell(), "Start");
    Workbench.await(
        "the question",
        () ->
            Conformance.says("Have it send a && b.")
                && Conformance.says("2 of 3: 1 passed, 1 failed"));
    assertTrue(shows("Its names begin with 1."), "the plan that was shown is the one that runs");
  }

  @AfterEach
  void leave() throws Exception {
    registration.unregister();
    Conformance.show();
    Conformance.leave();
  }

  private static boolean shows(String words) {
    return Conformance.visible(Text.class).anyMatch(each -> each.getText().contains(words));
  }

  @Test
  void aFailureOpensItsPacketsAndIsRunAgainAndTheStatementCitesTheNewOnes() throws Exception {
    Workbench.click(Conformance.shell(), "Done");
    Workbench.await(
        "the failure",
        () ->
            Conformance.visible(Button.class)
                .anyMatch(each -> each.getText().equals("Run Again") && each.isEnabled()));
    Conformance.assertSays("<b>fail");
    assertEquals(List.of("flaky fail"), Conformance.problems("fail"));
    Workbench.click(Conformance.shell(), "Show Packets");
    Workbench.await(
        "the inspector",
        () ->
            Conformance.page().getPerspective().getId().endsWith("analysis")
                && Conformance.visible(StyledText.class)
                    .anyMatch(each -> each.getText().equals("frame.number in {2}")));
    Commands.run("org.downrange.ui.inspector.live", Map.of());

    Conformance.show();
    Workbench.click(Conformance.shell(), "Run Again");
    Workbench.await(
        "the second verdict",
        () ->
            Conformance.says("3 passed, 0 failed")
                && Workbench.button(Conformance.shell(), "Open Statement").isEnabled());
    assertTrue(Conformance.isDirty());
    Path statement = Conformance.folder().resolve("craft.pics");
    Workbench.inDialog(
        "Save Results",
        () -> Workbench.click(Conformance.shell(), "Open Statement"),
        dialog -> {
          Workbench.field(dialog, "Statement", Text.class).setText(statement.toString());
          Workbench.click(dialog, "Save");
        });
    assertEquals("craft.pics", Conformance.page().getActiveEditor().getTitle());
    assertTrue(Files.readString(statement).contains("Test flaky passed (packet 4)."));
    assertEquals(
        Set.of("craft.pics", "craft.html", "craft.xml", "craft.pcapng"),
        Set.of(statement.getParent().toFile().list()));
  }

  @Test
  void cancellingKeepsWhatWasFoundAndTakesTheQuestionAway() {
    Workbench.click(Conformance.shell(), "Cancel");
    Workbench.await(
        "the end", () -> Conformance.says("Cut short: 1 passed, 1 failed, 1 inconclusive"));
    assertFalse(Conformance.says("Have it send"));
  }
}
