package org.downrange.ui.connections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.transport.Destination;
import org.downrange.ui.connections.UseFields.Choice;
import org.downrange.ui.connections.UseFields.Needs;
import org.downrange.ui.widgets.Texts;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** An active open. */
final class OpenDialog extends EndpointDialog {
  private static final List<Choice> USES =
      List.of(
          new Choice("Keep it open, and show what arrives", Needs.NOTHING, text -> new Use.Show()),
          Choice.saving(
              "Send a file, and close",
              Needs.FILE,
              (text, save) ->
                  save == null
                      ? new Use.SendFile(Path.of(text))
                      : new Use.Exchange(Path.of(text), null, save, Use.Exchange.USUAL_QUIET)),
          new Choice("Save what arrives", Needs.NEW_FILE, text -> new Use.SaveAs(Path.of(text))),
          Choice.SCRIPT);

  OpenDialog(List<EndpointStatus> endpoints) {
    super(endpoints, "Open a Connection", "Open");
  }

  @Override
  boolean listens() {
    return false;
  }

  @Override
  Form createForm(Composite grid) {
    setMessage("Choose a known place, or write a host and a port.");
    Combo known = Texts.choice(grid, "&Known places:", List.of());
    Text host = Texts.field(grid, "&Host:", "");
    Text port = Texts.field(grid, "&Port:", "1 to 65535");
    UseFields use = new UseFields(grid, USES);
    List<Destination> places = new ArrayList<>();
    Runnable fill =
        () -> {
          Optional<Destination> place =
              places.stream().skip(Math.max(0, known.getSelectionIndex())).findFirst();
          host.setText(place.map(Destination::host).orElse(""));
          port.setText(place.map(each -> Integer.toString(each.port())).orElse(""));
        };
    known.addListener(SWT.Selection, event -> fill.run());
    return new Form() {
      @Override
      public void choose(EndpointStatus endpoint) {
        places.clear();
        places.addAll(endpoint.destinations());
        known.setItems(places.stream().map(Destination::words).toArray(String[]::new));
        known.select(0);
        known.setEnabled(!places.isEmpty());
        host.setMessage(
            endpoint.keepsMessages() ? "a peer's name, or its UDP address" : "an IPv4 address");
        fill.run();
      }

      @Override
      public Request request(EndpointStatus endpoint, Map<String, String> options) {
        String to = host.getText();
        int number = port(port);
        UseFields.Chosen chosen = use.read();
        return connections -> connections.open(endpoint.name(), to, number, options, chosen.make());
      }
    };
  }
}
