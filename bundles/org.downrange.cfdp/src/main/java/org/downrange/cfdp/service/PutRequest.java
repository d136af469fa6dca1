package org.downrange.cfdp.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.jspecify.annotations.Nullable;

/**
 * Put.request (3.5.1).
 *
 * @param file null when only metadata is delivered
 * @param mode null for the MIB's default
 * @param closure null for the MIB's default
 * @param options filestore requests, messages to user, fault handler overrides and a flow label
 */
public record PutRequest(
    long destination,
    @Nullable File file,
    @Nullable TransmissionMode mode,
    @Nullable Boolean closure,
    List<Tlv> options) {

  /**
   * The file of a Put.request.
   *
   * @param recordBoundaries segmentation control (3.3.5); a record is a line
   * @param unboundedUntilQuiet for an unbounded file, how long it must stop growing to have ended
   * @param charset that of the names
   */
  public record File(
      SourceFile content,
      String sourceName,
      String destinationName,
      boolean recordBoundaries,
      @Nullable Duration unboundedUntilQuiet,
      Charset charset) {
    /** With names in UTF-8. */
    public File(
        SourceFile content,
        String sourceName,
        String destinationName,
        boolean recordBoundaries,
        @Nullable Duration unboundedUntilQuiet) {
      this(content, sourceName, destinationName, recordBoundaries, unboundedUntilQuiet, UTF_8);
    }

    public File(SourceFile content, String sourceName, String destinationName) {
      this(content, sourceName, destinationName, false, null);
    }
  }
}
