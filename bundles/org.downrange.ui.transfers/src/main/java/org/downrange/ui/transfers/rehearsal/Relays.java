package org.downrange.ui.transfers.rehearsal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.downrange.link.Address;
import org.downrange.link.emulation.UdpRelay;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.Relay;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** The UDP relays that run in the workbench, until they are stopped or it ends. */
public final class Relays {
  private static final List<Relay> RUNNING = new CopyOnWriteArrayList<>();

  private Relays() {}

  static List<Relay> running() {
    return List.copyOf(RUNNING);
  }

  static void stop(Relay relay) throws IOException {
    RUNNING.remove(relay);
    relay.close();
    record("Stop a relay", relay.name());
  }

  public static void start() {
    if (new FormDialog(
            "Start a UDP Relay",
            "Puts the emulated link between two programs of your own. Each sends to the relay instead of to the other.",
            "&Start",
            Relays::form)
        .ask()) {
      Views.show(RehearsalView.ID, RehearsalView.class);
      Busy.announce("The relay is running.");
    }
  }

  private static Supplier<Busy.Work> form(Composite grid) {
    Text listen = Texts.field(grid, "The &first sends to:", "such as 127.0.0.1:6001");
    Text to = Texts.field(grid, "The s&econd is at:", "such as 127.0.0.1:5002");
    Text listenBack = Texts.field(grid, "The second sends &to:", "whoever sent to it, if left out");
    Text backTo = Texts.field(grid, "The first is &at:", "where it sends from, if left out");
    Combo preset =
        Texts.choice(
            grid,
            "&Link:",
            Arrays.stream(LinkPreset.values())
                .map(each -> each.words() + ": " + each.conditions().words())
                .toList());
    return () -> {
      UdpRelay.Addresses addresses =
          UdpRelay.Addresses.of(
              FormDialog.read("The first sends to", listen, Address::parse),
              FormDialog.read("The second is at", to, Address::parse),
              listenBack.getText().isBlank()
                  ? null
                  : FormDialog.read("The second sends to", listenBack, Address::parse),
              backTo.getText().isBlank()
                  ? null
                  : FormDialog.read("The first is at", backTo, Address::parse));
      Conditions conditions = LinkPreset.values()[preset.getSelectionIndex()].conditions();
      return () -> {
        Relay relay =
            new Relay(
                addresses,
                conditions.emulation(1),
                Relays::record,
                defect -> ILog.get().error("A relay failed", defect));
        RUNNING.add(relay);
        record("Start a relay", relay.words());
      };
    };
  }

  private static void record(String action, String details) {
    try {
      Session.get().requireServices().events().record(action, details);
    } catch (IOException e) {
      ILog.get().warn("An action is not recorded: " + action, e);
    }
  }
}
