package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.model.io.Values;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.wire.Octets;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The SCPS-TP and CAT_TP endpoints and their connections. An absolute path is the caller's, and a
 * relative one is in the station's filestore.
 */
public interface ConnectionService {
  /** Finds the file or folder that a caller means. */
  interface Places {
    Path find(Path named) throws IOException;
  }

  /** Every connection and listening port, oldest first. */
  List<ConnectionStatus> connections();

  List<EndpointStatus> endpoints();

  ConnectionDetails details(long connection) throws IOException;

  /**
   * Opens a connection, and returns its number.
   *
   * @param options attributes of the endpoint's {@code optionsType}, written as in the MIB
   */
  long open(String endpoint, String host, int port, Map<String, String> options, Use use)
      throws IOException;

  /** Listens on a port, and returns the number of the row that stands for that. */
  long listen(String endpoint, int port, Map<String, String> options, Use use) throws IOException;

  /** Sends a file, after whatever was given before. */
  void sendFile(long connection, Path file) throws IOException;

  /** Sends one SDU, or one record of a stream. */
  void sendMessage(long connection, Octets message, boolean urgent) throws IOException;

  /** Runs a script on a connection that is open, and leaves it open. */
  void runScript(long connection, Script script) throws IOException;

  /** The steps of a connection's scripts whose numbers are above {@code after}, in order. */
  List<Script.Step> transcript(long connection, long after) throws IOException;

  /** Probes, closes or aborts. */
  void act(long connection, ConnectionStatus.Action action) throws IOException;

  /** Forgets the connections that have ended. */
  void clearEnded() throws IOException;

  /** The attributes that are set, as {@link #open} takes them. */
  static Map<String, String> written(@Nullable EObject options) {
    Map<String, String> values = new LinkedHashMap<>();
    if (options != null) {
      for (EAttribute each : options.eClass().getEAllAttributes()) {
        if (options.eIsSet(each)) {
          values.put(each.getName(), Values.format(options, each));
        }
      }
    }
    return values;
  }

  /** The use, with the file or folder that it means. */
  static Use placed(Use use, Places places) throws IOException {
    if (use instanceof Use.SendFile send) {
      return new Use.SendFile(places.find(send.file()));
    } else if (use instanceof Use.SaveAs save) {
      return new Use.SaveAs(places.find(save.file()));
    } else if (use instanceof Use.Exchange both) {
      Path send = both.send();
      Path save = both.save();
      return new Use.Exchange(
          send == null ? null : places.find(send),
          both.script(),
          save == null ? null : places.find(save),
          both.quiet());
    }
    return use instanceof Use.SaveIn save ? new Use.SaveIn(places.find(save.folder())) : use;
  }
}
