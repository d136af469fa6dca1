package org.downrange.remote.internal.access;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes tokens, and the digests by which they are known. */
public final class Secrets {
  private Secrets() {}

  /** 256 random bits, in letters and digits that no shell or URL takes for its own. */
  public static String newToken() {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  /**
   * SHA-256, in hexadecimal. A token is random and long, so it needs neither salt nor stretching.
   */
  public static String digest(byte[] octets) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(octets));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
