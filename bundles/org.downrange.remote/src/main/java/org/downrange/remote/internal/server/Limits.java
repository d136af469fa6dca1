package org.downrange.remote.internal.server;

import java.time.Duration;

/** What a request may ask of the station. */
final class Limits {
  static final int CONNECTIONS = 512;
  static final int CALLS = 32;
  static final int FILES = 16;
  static final int STREAMS = 48;

  /** In octets. */
  static final int JSON_BODY = 32 << 20;

  /** How many values it may hold, each of which takes far more memory than text. */
  static final int JSON_VALUES = 1_000_000;

  /**
   * Of the calls whose body is longer than this, or of no stated length, only a few run at once.
   */
  static final int LONG_BODY = 256 << 10;

  static final int LONG_CALLS = 4;

  static final int URL = 16 << 10;
  static final int HEADERS = 64 << 10;

  /** For the request line and the headers, and the handshake of TLS. */
  static final Duration HEAD = Duration.ofSeconds(10);

  /** For a JSON body, and for each step of a file or a stream. */
  static final Duration STALL = Duration.ofSeconds(30);

  /** How long a request waits for a place, when all are taken. */
  static final Duration TURN = Duration.ofSeconds(1);

  /** How many results and events a stream can fall behind, or be resumed from. */
  static final int NEWS = 20_000;

  private Limits() {}
}
