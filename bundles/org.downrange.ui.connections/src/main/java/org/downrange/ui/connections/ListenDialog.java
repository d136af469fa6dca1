package org.downrange.ui.connections;

import java.nio.file.Path;
import java.util.List;
import org.downrange.link.Address;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Use;
import org.downrange.ui.connections.UseFields.Choice;
import org.downrange.ui.connections.UseFields.Needs;
import org.downrange.ui.widgets.Texts;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** A passive open. */
final class ListenDialog extends EndpointDialog {
  private static final List<Choice> USES =
      List.of(
          new Choice("Show what arrives", Needs.NOTHING, text -> new Use.Show()),
          new Choice(
              "Save each connection in a folder",
              Needs.FOLDER,
              text -> new Use.SaveIn(Path.of(text))),
          new Choice(
              "Save one connection as a file",
              Needs.NEW_FILE,
              text -> new Use.SaveAs(Path.of(text))),
          new Choice("Echo", Needs.NOTHING, text -> new Use.Echo()),
          new Choice("Send made-up telemetry", Needs.NOTHING, text -> new Use.Telemetry()),
          new Choice(
              "Forward, as the far end of a gateway",
              Needs.ADDRESS,
              text -> new Use.Forward(Address.parse(text).resolve())),
          Choice.saving(
              "Send a file to one connection",
              Needs.FILE,
              (text, save) -> new Use.Exchange(Path.of(text), null, save, null)),
          Choice.SCRIPT);

  ListenDialog(List<EndpointStatus> endpoints) {
    super(endpoints, "Listen on a Port", "Listen");
  }

  @Override
  boolean listens() {
    return true;
  }

  @Override
  Form createForm(Composite grid) {
    setMessage(
        "It listens until you close it or quit. A service in the MIB listens at every start.");
    Text port = Texts.field(grid, "&Port:", "1 to 65535");
    UseFields use = new UseFields(grid, USES);
    return (endpoint, options) -> {
      int number = port(port);
      UseFields.Chosen chosen = use.read();
      return connections -> connections.listen(endpoint.name(), number, options, chosen.make());
    };
  }
}
