package org.downrange.station.internal.queue;

/** The names of a peer's files and folders. */
final class RemotePaths {
  private RemotePaths() {}

  /** The same however the name is spelt, and a prefix of the keys of all that lies below it. */
  static String key(long peer, String name) {
    StringBuilder key = new StringBuilder(Long.toUnsignedString(peer)).append('/');
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty() && !part.equals(".")) {
        key.append(part).append('/');
      }
    }
    return key.toString();
  }

  static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  /** All but the last part, with its slash. */
  static String folder(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  static String last(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
