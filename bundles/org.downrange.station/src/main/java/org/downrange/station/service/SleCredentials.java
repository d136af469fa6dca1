package org.downrange.station.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.link.sle.SlePasswords;

/**
 * The SLE passwords of one workspace, each pair in a file of its own under a name that a MIB uses.
 * No service reaches them, so they never cross the API, and no message quotes one.
 */
public final class SleCredentials {
  private static final int LONGEST_PASSWORD = 64;
  private static final int LONGEST_FILE = 1024;
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]{0,63}");

  private final Path folder;

  public SleCredentials(Path workspace) {
    // No peer may read the state folder, even if a filestore takes it in.
    folder = workspace.resolve("state").resolve("sle-credentials");
  }

  public static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "the name of credentials has up to 64 letters, digits, dots, hyphens and underscores, and begins with a letter or digit");
    }
  }

  /**
   * Parses a password, which SLE's service agreements give in hexadecimal.
   *
   * @param whose "user" or "provider"
   */
  public static byte[] password(String whose, String hex) {
    String digits =
        hex.replace("\uFEFF", "").strip().replaceFirst("^0[xX]", "").replaceAll("[ :]", "");
    if (!digits.matches("(\\p{XDigit}{2}){1," + LONGEST_PASSWORD + "}")) {
      throw new IllegalArgumentException(
          "the "
              + whose
              + "'s password must be 1 to "
              + LONGEST_PASSWORD
              + " octets in hexadecimal, two digits to each");
    }
    return HexFormat.of().parseHex(digits);
  }

  private Path file(String name) {
    checkName(name);
    return folder.resolve(name);
  }

  /** Stores two passwords in hexadecimal, in place of any of that name. */
  public void store(String name, String user, String provider) throws IOException {
    Path file = file(name);
    HexFormat hex = HexFormat.of();
    String text =
        hex.formatHex(password("user", user))
            + "\n"
            + hex.formatHex(password("provider", provider))
            + "\n";
    Files.createDirectories(folder);
    PrivateFile.write(file, text.getBytes(UTF_8));
  }

  public List<String> names() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(NAME.asMatchPredicate())
          .sorted()
          .toList();
    }
  }

  public void remove(String name) throws IOException {
    if (!Files.deleteIfExists(file(name))) {
      throw new IOException(absent(name));
    }
  }

  private static String absent(String name) {
    return "the workspace has no credentials named \"" + name + "\"";
  }

  /** What reads the passwords of that name at each bind. */
  public SlePasswords.Source source(String name) {
    return () -> read(name);
  }

  private SlePasswords read(String name) throws IOException {
    Path file = file(name);
    String advice = "; store them with \"downrange sle credentials set " + name + "\"";
    if (!Files.isRegularFile(file)) {
      throw new IOException(absent(name) + advice);
    }
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (posix != null
        && !PosixFilePermissions.toString(posix.readAttributes().permissions())
            .endsWith("------")) {
      throw new IOException(
          "the file of the credentials \"" + name + "\" is open to other users" + advice);
    }
    try (InputStream in = Files.newInputStream(file)) {
      List<String> lines = new String(in.readNBytes(LONGEST_FILE), UTF_8).strip().lines().toList();
      if (lines.size() != 2) {
        throw new IllegalArgumentException("it must have two lines");
      }
      return new SlePasswords(password("user", lines.get(0)), password("provider", lines.get(1)));
    } catch (IllegalArgumentException e) {
      throw new IOException("the file of the credentials \"" + name + "\" is damaged" + advice, e);
    }
  }
}
