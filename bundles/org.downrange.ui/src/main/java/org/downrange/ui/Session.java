package org.downrange.ui;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Recording;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibFile;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import org.downrange.station.service.SleCredentials;
import org.downrange.station.service.StationServices;
import org.downrange.ui.internal.station.Attachment;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The workbench's workspace, and the station that it is attached to. Any thread may use it. */
public final class Session implements Closeable {
  private static volatile @Nullable Session current;

  private final Workspace workspace;
  private final Attachment attachment;

  private Session(Workspace workspace, Attachment attachment) {
    this.workspace = workspace;
    this.attachment = attachment;
  }

  /** Makes the one session of this workbench. The station's process is to hold the workspace. */
  public static Session open(Workspace workspace) {
    Session session = new Session(workspace, Attachment.open(workspace));
    current = session;
    return session;
  }

  public static Session get() {
    return requireNonNull(current, "the workbench has not started");
  }

  public Workspace workspace() {
    return workspace;
  }

  /** The SLE passwords that the station reads, if it is this workspace's. */
  public SleCredentials sleCredentials() throws IOException {
    if (attachment.isElsewhere()) {
      throw new IOException(
          "only the owner of the station's workspace may store credentials, on the station's own machine, with \"downrange sle credentials set\"");
    }
    return new SleCredentials(workspace.root());
  }

  /** The latest packets of every link. */
  public LiveRing traffic() {
    return attachment.taps().traffic();
  }

  /** Does something at a moment when {@link #traffic} has all that is held, even of a flood. */
  public void withAllTraffic(Runnable action) throws IOException {
    attachment.taps().whileFilled(action);
  }

  /** Records the links' traffic from now on, until the recording or the session is closed. */
  public Recording record(Path file) throws IOException {
    return attachment.taps().record(file);
  }

  /** The station, unless it is still starting or could not start. It may be {@link #isStale}. */
  public Optional<Station> station() {
    return attachment.attached().map(Attachment.Attached::station);
  }

  /** The station, or an error that says why there is none. */
  public Station requireStation() throws IOException {
    return attachment
        .live()
        .map(Attachment.Attached::station)
        .orElseThrow(() -> new IOException(problem()));
  }

  /** The subjects of {@link #station}. */
  public Optional<StationServices> services() {
    return station().map(Station::services);
  }

  public StationServices requireServices() throws IOException {
    return requireStation().services();
  }

  /** Whether the station has been lost, so that what it shows is as it last was. */
  public boolean isStale() {
    return station().isPresent() && attachment.live().isEmpty();
  }

  /** Why there is no station. */
  public String problem() {
    return attachment
        .attached()
        .flatMap(Attachment.Attached::loss)
        .map(loss -> "The station " + loss.words() + ".")
        .orElseGet(attachment::problem);
  }

  /**
   * Attaches while the window opens, and starts the station if none runs. The window is of use even
   * if that fails.
   */
  public void startInBackground() {
    attachment.begin();
    // A signal ends the process without closing the window, and a recording is to be whole even so.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    close();
                  } catch (IOException e) {
                    System.err.println(Words.cause(e));
                  }
                }));
  }

  /** The file in which the station's MIB is edited. */
  public Path mibFile() {
    return attachment.mibFile().orElse(attachment.copy().file());
  }

  /**
   * Whether {@link #mibFile} only stands for the station's, so that to save it would do nothing.
   */
  public boolean isMibACopy() {
    return attachment.mibFile().isEmpty();
  }

  /** Runs the station's MIB file as it is now. With no station, it starts one. */
  public synchronized void reload() throws IOException {
    if (attachment.live().isPresent()) {
      requireServices().mib().reload();
    } else {
      attachment.start();
    }
  }

  /** Runs the MIB without dropping transfers and, if that works, saves it as the station's. */
  public synchronized void apply(Mib mib) throws IOException {
    String text = MibFile.FORMAT.toText(mib);
    if (isMibACopy()) {
      attachment.copy().apply(requireServices().mib(), text);
      return;
    }
    Optional<String> revision = revision();
    if (revision.isPresent()) {
      requireServices().mib().replace(text, revision.get());
    } else {
      MibFile.save(mib, mibFile());
      reload();
    }
  }

  /** Empty with no station, or with a file that cannot be read and is now to be mended. */
  private Optional<String> revision() {
    try {
      return Optional.of(requireServices().mib().read().revision());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Changes the station's MIB as it is now, and runs and saves the result. */
  public synchronized void edit(Consumer<Mib> change) throws IOException {
    requireServices().mib().edit(change);
  }

  /** Lets go of the station, which goes on. */
  @Override
  public void close() throws IOException {
    try (attachment) {
      attachment.taps().endRecording();
    }
  }
}
