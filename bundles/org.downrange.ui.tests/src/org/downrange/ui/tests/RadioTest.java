package org.downrange.ui.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.station.MibFile;
import org.downrange.station.Station;
import org.downrange.station.StationListener;
import org.downrange.station.Workspace;
import org.downrange.station.service.LinkStack;
import org.downrange.station.service.SleCredentials;
import org.downrange.ui.Session;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serial ports and SLE, from the window. */
class RadioTest {
  private static final String PASSWORD = "1112131415161718";
  private static final String NO_PORT = "it is not a serial port";

  @AfterEach
  void removeRadio() throws Exception {
    Session.get()
        .edit(
            mib -> {
              mib.getRemoteEntities().removeIf(peer -> peer.getId().equals("9"));
              mib.getLinks().removeIf(link -> link.getName().equals("Radio"));
            });
  }

  private static void type(Shell dialog, String... labelsAndTexts) {
    for (int i = 0; i < labelsAndTexts.length; i += 2) {
      Workbench.field(dialog, labelsAndTexts[i] + ":", Text.class).setText(labelsAndTexts[i + 1]);
    }
  }

  private static void addPeer(LinkStack choice, Consumer<Shell> laterPages) {
    Workbench.inDialog(
        "Add a Real Peer",
        () -> Workbench.execute(Operations.COMMANDS + "addPeer"),
        dialog -> {
          Combo stack = Workbench.field(dialog, "Link:", Combo.class);
          stack.select(choice.ordinal());
          stack.notifyListeners(SWT.Selection, new Event());
          type(dialog, "Entity ID", "9");
          Workbench.click(dialog, "Next >");
          assertFalse(Workbench.button(dialog, "Finish").isEnabled());
          laterPages.accept(dialog);
          assertTrue(Workbench.button(dialog, "Finish").isEnabled());
          Workbench.click(dialog, "Finish");
        });
  }

  private static ServerSocket provider() throws Exception {
    ServerSocket provider = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
    provider.setSoTimeout(90_000);
    return provider;
  }

  private static void assertBinds(ServerSocket provider) throws Exception {
    try (Socket user = provider.accept()) {
      DataInputStream in = new DataInputStream(user.getInputStream());
      assertEquals("ISP1", new String(in.readNBytes(24), 8, 4, ISO_8859_1));
      String bind = new String(in.readNBytes(in.readInt()), ISO_8859_1);
      assertTrue(bind.contains("DESK") && bind.contains("PASS"), bind);
    }
  }

  @Test
  void theWizardAddsASerialPort() throws Exception {
    addPeer(
        LinkStack.KISS_SERIAL, dialog -> type(dialog, "Device", "/dev/null", "Baud rate", "9600"));
    String state = Session.get().requireServices().links().layers("Radio").means().get(0).state();
    assertTrue(state.contains(NO_PORT) && state.contains("9600 baud"), state);
  }

  @Test
  void anSleLinkBindsWithTheCredentialsThatTheWindowStored() throws Exception {
    Workbench.inDialog(
        "SLE Credentials",
        () -> Workbench.execute(Operations.COMMANDS + "sleCredentials"),
        dialog -> {
          type(
              dialog,
              "Name",
              "north",
              "User's password",
              PASSWORD,
              "Provider's password",
              "0102030405060708");
          Workbench.click(dialog, "OK");
        });
    assertEquals(List.of("north"), Session.get().sleCredentials().names());
    try (ServerSocket provider = provider()) {
      String address = "127.0.0.1:" + provider.getLocalPort();
      addPeer(
          LinkStack.SLE,
          dialog -> {
            type(
                dialog,
                "Initiator ID",
                "DESK",
                "Responder ID",
                "STATION",
                "Name of the credentials",
                "north");
            type(
                dialog,
                "RAF address",
                address,
                "RAF responder port ID",
                "TM",
                "RAF service instance",
                LinkStack.Setting.RAF_INSTANCE.example());
            type(
                dialog,
                "CLTU address",
                address,
                "CLTU responder port ID",
                "TC",
                "CLTU service instance",
                LinkStack.Setting.CLTU_INSTANCE.example());
            Workbench.click(dialog, "Next >");
            type(dialog, "Spacecraft ID", "42");
          });
      assertBinds(provider);
    }
    assertFalse(Files.readString(Session.get().workspace().mibFile()).contains(PASSWORD));
  }

  /** The window's station is a process of its own, but a program may hold one inside Equinox. */
  @Test
  void bothLibrariesLoadAsBundles(@TempDir Path folder) throws Exception {
    try (ServerSocket provider = provider();
        Workspace workspace = Workspace.open(folder)) {
      new SleCredentials(folder).store("north", PASSWORD, PASSWORD);
      Files.writeString(
          workspace.mibFile(),
          """
          <mib version="1">
            <filestore name="files" root="files"/>
            <serialLink name="tnc" device="/dev/null"><kiss/></serialLink>
            <sleLink name="north" initiator="DESK" responder="STATION" credentials="north">
              <cltu address="%d" port="TC" instance="sagr=1.spack=PASS.fsl-fg=1.cltu=cltu1"/>
              <sendFrames type="tc" spacecraftId="42" cltu="true"/>
            </sleLink>
            <localEntity id="1"/>
          </mib>
          """
              .formatted(provider.getLocalPort()));
      try (Station station =
          new Station(
              workspace,
              MibFile.load(workspace.mibFile()),
              workspace.mibFile(),
              new StationListener() {})) {
        String problem = station.services().links().layers("tnc").problem();
        assertTrue(problem.contains(NO_PORT), problem);
        assertBinds(provider);
      }
    }
  }
}
