package org.downrange.station.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibFile;

/** The station's MIB. Callers get copies, never the objects that it runs. */
public interface MibService {
  /**
   * The MIB as it is stored, or as it runs if it was made of options.
   *
   * @param revision changes whenever the text does
   */
  record Document(String text, String revision) {
    public Mib parse() throws IOException {
      return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "the MIB");
    }
  }

  Document read() throws IOException;

  /**
   * Runs another MIB without dropping transfers and, if that works, stores it.
   *
   * @param revision that of the document which was edited
   * @throws ConflictException if somebody has changed the MIB since
   */
  Document replace(String text, String revision) throws IOException;

  /** Runs the MIB's file as it is now. */
  void reload() throws IOException;

  /** The MIB as it runs. */
  Document running() throws IOException;

  /** Counts the changes to the MIB that runs. */
  long edition();

  /** Makes a change to the latest MIB, again if another came between. */
  default void edit(Consumer<Mib> change) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Document before = read();
      Mib mib = before.parse();
      change.accept(mib);
      try {
        replace(MibFile.FORMAT.toText(mib), before.revision());
        return;
      } catch (ConflictException e) {
        if (attempt == 5) {
          throw e;
        }
      }
    }
  }
}
