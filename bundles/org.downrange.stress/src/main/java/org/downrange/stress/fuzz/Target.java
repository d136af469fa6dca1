package org.downrange.stress.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A parser under test. It may refuse its input in the way that it declares, and in no other. */
public enum Target {
  CFDP,
  SCPS,
  CATTP,
  CAPTURE,
  FILTER,
  HEX,
  PREDICATE,
  TABLE,
  MIB,
  SPACELINK,
  RECORDING;

  /** The system property that confines a run to one target. */
  static final String CHOICE = "downrange.fuzz.target";

  private static final @Nullable String CHOSEN = System.getProperty(CHOICE);

  /** Jazzer's entry. The first octet picks the target, so that one short run can cover them all. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      Target target =
          CHOSEN == null ? values()[(input[0] & 0xFF) % values().length] : valueOf(CHOSEN);
      target.read(Arrays.copyOfRange(input, 1, input.length));
    }
  }

  private void read(byte[] input) throws IOException {
    switch (this) {
      case CFDP -> Codecs.cfdp(input);
      case SCPS -> Codecs.scps(input);
      case CATTP -> Codecs.catTp(input);
      case CAPTURE -> Captures.file(input);
      case FILTER -> Captures.filter(new String(input, UTF_8));
      case HEX -> Captures.hex(new String(input, UTF_8));
      case PREDICATE -> Documents.predicate(new String(input, UTF_8));
      case TABLE -> Documents.table(input);
      case MIB -> Documents.mib(input);
      case SPACELINK -> SpaceLinks.receive(input);
      case RECORDING -> Captures.recordings(input);
    }
  }

  static void require(boolean holds, Object otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
