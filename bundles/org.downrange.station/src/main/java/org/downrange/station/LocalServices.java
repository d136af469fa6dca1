package org.downrange.station;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.downrange.station.internal.connection.ConnectionControl;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.schedule.SourceBook;
import org.downrange.station.service.Caller;
import org.downrange.station.service.CaptureService;
import org.downrange.station.service.ConnectionService;
import org.downrange.station.service.EventService;
import org.downrange.station.service.FileService;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.KeptService;
import org.downrange.station.service.LinkService;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.MibService;
import org.downrange.station.service.PassService;
import org.downrange.station.service.PassSourceService;
import org.downrange.station.service.QueueService;
import org.downrange.station.service.StationServices;
import org.downrange.station.service.TransferService;

/** The services of a station in this process, for one caller. */
record LocalServices(RunningStation station, Caller caller) implements StationServices {
  @Override
  public TransferService transfers() {
    return new LocalTransfers(station, caller);
  }

  @Override
  public QueueService queue() {
    return new LocalQueue(station, caller);
  }

  @Override
  public PassService passes() {
    return new LocalPasses(station, caller);
  }

  @Override
  public PassSourceService passSources() {
    return new SourceBook(
        station.workspace.root(), station.passes, passes()::peers, station.clock, caller);
  }

  @Override
  public LinkService links() {
    return new LocalLinks(station, caller);
  }

  @Override
  public ConnectionService connections() {
    return new ConnectionControl(station.driver, station.endpoints, this::record, this::path);
  }

  private Path path(Path named) throws IOException {
    if (!named.isAbsolute()) {
      return files().path(named.toString().replace(File.separatorChar, '/'));
    }
    caller.requireOwner("name a path outside the filestore");
    return named;
  }

  @Override
  public FileService files() {
    return new LocalFilestore(station, caller);
  }

  @Override
  public KeptService kept() {
    DiskFilestore filestore = station.node.filestore();
    return new KeptFiles(
        filestore.kept(),
        filestore.joiner(),
        filestore.root().hidden(),
        (action, details) -> {
          record(action, details);
          if (action.equals(JoinedFile.ACTION)) {
            station.log.add(StationEvent.Severity.INFO, "", action, details);
          }
        },
        caller);
  }

  @Override
  public MibService mib() {
    return new LocalMib(station, caller);
  }

  @Override
  public EventService events() {
    return new LocalEvents(station, caller);
  }

  @Override
  public CaptureService capture() {
    return station.listeners::tap;
  }

  @Override
  public LoanService loans() {
    return new LocalLoans(station, caller);
  }

  @Override
  public boolean sharesPaths() {
    return caller.owner();
  }

  private void record(String action, String details) {
    station.record(caller, action, details);
  }
}
