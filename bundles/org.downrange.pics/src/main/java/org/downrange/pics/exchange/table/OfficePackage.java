package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip file that holds a workbook or a Word document (ECMA-376, part 2). */
final class OfficePackage {
  private static final long MAX_UNPACKED = 128 << 20;

  private final ZipFile zip;

  private OfficePackage(ZipFile zip) {
    this.zip = zip;
  }

  /** Opens it in memory, so there is nothing to close. */
  static OfficePackage open(byte[] octets, String file) throws IOException {
    try {
      OfficePackage parts =
          new OfficePackage(
              ZipFile.builder()
                  .setSeekableByteChannel(new SeekableInMemoryByteChannel(octets))
                  .get());
      parts.checkUnpackedSize();
      return parts;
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

  InputStream read(String part) throws IOException {
    return zip.getInputStream(zip.getEntry(part));
  }

  private void checkUnpackedSize() throws IOException {
    long left = MAX_UNPACKED;
    byte[] buffer = new byte[1 << 16];
    for (var entry : Collections.list(zip.getEntries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = 0; read >= 0; read = in.read(buffer)) {
          left -= read;
          if (left < 0) {
            throw new IOException("it unpacks to more than 128 MiB");
          }
        }
      }
    }
  }
}
