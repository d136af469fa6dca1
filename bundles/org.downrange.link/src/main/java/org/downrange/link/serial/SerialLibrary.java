package org.downrange.link.serial;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.downrange.link.NativeFolder;

/**
 * Loads jSerialComm's native code. Left alone, the library runs whatever it finds in a folder of
 * {@code /tmp} that every user may write to, and deletes through any link that it finds there.
 */
final class SerialLibrary {
  private static final String FOLDER = "downrange.serial.tmpdir";
  private static final String PATH = "jSerialComm.library.path";
  private static final String FILE = "libjSerialComm.so";
  private static final Map<String, String> LINUX_BUILDS =
      Map.of("amd64", "x86_64", "aarch64", "armv8_64");

  private static boolean loaded;

  private SerialLibrary() {}

  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    try {
      // Other systems give each user a temporary folder.
      if ("Linux".equals(System.getProperty("os.name"))) {
        System.setProperty("fazecast.jSerialComm.appid", UUID.randomUUID().toString());
        String build = LINUX_BUILDS.get(System.getProperty("os.arch"));
        if (build != null && System.getProperty(PATH) == null) {
          loadPrivateCopy(build);
        }
      }
      SerialPort.getVersion();
      loaded = true;
    } catch (LinkageError e) {
      throw new IOException("the code for serial ports cannot be loaded on this machine", e);
    }
  }

  private static void loadPrivateCopy(String build) throws IOException {
    if (!NativeFolder.provide(FOLDER, List.of())) {
      throw new IOException(
          "serial ports need a folder that can be written to and is not mounted noexec; name one in XDG_CACHE_HOME");
    }
    Path folder =
        Files.createTempDirectory(Path.of(System.getProperty(FOLDER)), "downrange-serial");
    try (InputStream code = SerialPort.class.getResourceAsStream("/Linux/" + build + "/" + FILE)) {
      Files.copy(requireNonNull(code), folder.resolve(FILE));
      System.setProperty(PATH, folder.toString());
      SerialPort.getVersion();
    } finally {
      System.clearProperty(PATH);
      Files.deleteIfExists(folder.resolve(FILE));
      Files.delete(folder);
    }
  }
}
