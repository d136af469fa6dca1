package org.downrange.remote.internal.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import org.downrange.model.io.HostFiles;

/** Makes secrets, and keeps them where only the workspace's owner can read them. */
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

  /** Replaces the file in one step. It is never open to others, not even while it is written. */
  public static void write(Path file, byte[] content) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    // On POSIX, a temporary file is made with the mode 600.
    Path draft = Files.createTempFile(folder, ".saving-", "");
    try {
      AclFileAttributeView windows = Files.getFileAttributeView(draft, AclFileAttributeView.class);
      if (windows != null) {
        windows.setAcl(
            List.of(
                AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(windows.getOwner())
                    .setPermissions(AclEntryPermission.values())
                    .build()));
      }
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      HostFiles.rename(draft, file);
      HostFiles.syncFolder(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
