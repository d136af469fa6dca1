package org.downrange.ui.internal.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.model.io.AtomicFile;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.MibService;

/**
 * A file that stands for a MIB which this machine does not have. It follows the station's, so the
 * editor tells of others' changes as it does of any file's.
 */
public final class MibCopy {

  private long edition = -1;
  private String revision = "";

  /** It is among the state of this window, which no other shares. */
  public Path file() {
    return WindowState.folder().resolve("attached").resolve("station.mib");
  }

  synchronized void follow(MibService mib) throws IOException {
    if (mib.edition() != edition) {
      take(mib);
    }
  }

  synchronized void take(MibService mib) throws IOException {
    long now = mib.edition();
    write(mib.read());
    edition = now;
  }

  /** Replaces the station's MIB, unless that has changed since the copy last followed it. */
  public synchronized void apply(MibService mib, String text) throws IOException {
    try {
      write(mib.replace(text, revision));
    } catch (ConflictException e) {
      // The editor then offers to reload it.
      take(mib);
      throw e;
    }
  }

  private void write(MibService.Document document) throws IOException {
    Files.createDirectories(file().resolveSibling(""));
    AtomicFile.write(file(), document.text().getBytes(UTF_8));
    revision = document.revision();
  }
}
