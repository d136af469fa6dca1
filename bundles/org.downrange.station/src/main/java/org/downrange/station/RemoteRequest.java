package org.downrange.station;

import org.downrange.cfdp.pdu.TransactionId;

/**
 * A user operation to ask of a peer (CFDP section 6).
 *
 * @param beneficiary who gets the file of a proxy put
 * @param subject the file, directory or transaction that it is about
 * @param name what the resulting file is called; empty for a listing or report that is not kept
 */
public record RemoteRequest(Kind kind, long beneficiary, String subject, String name) {
  /** The operations. */
  public enum Kind {
    /** A get, when the beneficiary is this station. */
    PROXY_PUT,
    PROXY_CANCEL,
    LIST,
    STATUS,
    SUSPEND,
    RESUME,
    /** A store-and-forward transmission, which {@link SendOptions#withOverlay} starts. */
    OVERLAY
  }

  /** Has the peer send one of its files to the beneficiary. An empty name keeps the file's own. */
  public static RemoteRequest proxyPut(long beneficiary, String file, String name) {
    String own = file.substring(file.lastIndexOf('/') + 1);
    if (own.isEmpty()) {
      throw new IllegalArgumentException("\"" + file + "\" does not name a file");
    }
    return new RemoteRequest(
        Kind.PROXY_PUT,
        beneficiary,
        file,
        name.isEmpty() || name.endsWith("/") ? name + own : name);
  }

  /**
   * Has a commanded peer send each file of a folder. An empty name keeps the folder's own.
   *
   * @param name the folder that is to hold the files
   */
  public static RemoteRequest proxyPutFolder(long beneficiary, String folder, String name) {
    String bare = folder.replaceFirst("/+$", "");
    String own =
        (name.isEmpty() ? bare.substring(bare.lastIndexOf('/') + 1) : name).replaceFirst("/+$", "");
    return new RemoteRequest(
        Kind.PROXY_PUT,
        beneficiary,
        folder.isEmpty() ? "./" : bare + "/",
        (own.isEmpty() ? "." : own) + "/");
  }

  /** Whether it asks for every file of a folder. */
  public boolean isFolder() {
    return kind == Kind.PROXY_PUT && subject.endsWith("/");
  }

  public static RemoteRequest list(String directory, String name) {
    return new RemoteRequest(Kind.LIST, 0, directory, name);
  }

  /** A status report, suspend, resume or proxy cancel, of a transaction such as {@code 1:42}. */
  public static RemoteRequest about(Kind kind, String transaction) {
    return new RemoteRequest(kind, 0, TransactionId.parse(transaction).toString(), "");
  }
}
