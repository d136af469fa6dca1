package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.List;
import org.downrange.station.StationStatus;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Try a Downlink: the built-in spacecraft sends a sample file. */
public final class DownlinkHandler extends AbstractHandler {
  private static final long SIZE = 12_000_000;

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    TransfersView.reveal(List.of());
    if (Busy.run("Try a Downlink", DownlinkHandler::start)) {
      Busy.announce("The simulated spacecraft is sending a sample file.");
    }
    return null;
  }

  private static void start() throws IOException {
    StationServices station = Session.get().requireServices();
    StationStatus.PeerStatus spacecraft =
        station.links().status().peers().stream()
            .filter(StationStatus.PeerStatus::simulated)
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "the MIB has no simulated link, and so no built-in spacecraft"));
    station.transfers().sampleDownlink(spacecraft.id(), SIZE);
  }
}
