package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.OwnRequests;

/** Filestores with no station around them. The file named "wanted" counts as asked for. */
final class Stores {
  private Stores() {}

  static DiskFilestore of(DiskFilestore.Settings settings, Path workspace) throws IOException {
    OwnRequests wanted =
        new OwnRequests() {
          @Override
          public boolean isFile(Header header, Body.Metadata metadata) {
            return metadata.deliveryName().equals("wanted");
          }

          @Override
          public List<Tlv.FilestoreRequest> requests(Header header, Body.Metadata metadata) {
            return List.of();
          }

          @Override
          public boolean anyFileFrom(long peer) {
            return true;
          }
        };
    try (Workspace open = Workspace.open(workspace)) {
      return new DiskFilestore(
          settings, "tag", open, wanted, new EventLog(new StationListener() {}), Clock.systemUTC());
    }
  }
}
