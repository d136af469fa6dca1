package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.downrange.model.table.Xlsx;

/** The zip file that holds a workbook or a Word document (ECMA-376, part 2). */
final class OfficePackage {

  private final ZipFile zip;

  private OfficePackage(ZipFile zip) {
    this.zip = zip;
  }

  /** Opens it in memory, so there is nothing to close. */
  static OfficePackage open(byte[] octets, String file) throws IOException {
    try {
      Xlsx.checkUnpackedSize(octets);
      return new OfficePackage(
          ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(octets)).get());
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          file
              + ": this cannot be read as an XLSX workbook or a Word document ("
              + e.getMessage()
              + ")",
          e);
    }
  }

  boolean has(String part) {
    return zip.getEntry(part) != null;
  }

  /** Hands over the elements of a part from the children of {@code parent} on, if it is there. */
  void walk(String part, String parent, Consumer<OfficeElement> each)
      throws IOException, XMLStreamException {
    if (has(part)) {
      try (InputStream in = zip.getInputStream(zip.getEntry(part))) {
        OfficeElement.forEachIn(in, parent, each);
      }
    }
  }
}
