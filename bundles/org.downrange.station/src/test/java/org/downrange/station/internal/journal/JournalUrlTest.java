package org.downrange.station.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalUrlTest {
  /** Linux reads two leading slashes as one, so the folder's first step can play the server. */
  @Test
  void aUncPathIsOneThatSqliteOpens(@TempDir Path folder) throws Exception {
    assertThat(Journal.url(URI.create("file://server/share/a%20b/journal.db")))
        .isEqualTo("jdbc:sqlite:file:////server/share/a%20b/journal.db");
    Path file = folder.resolve("a b.db");
    try (Connection database =
            DriverManager.getConnection(
                Journal.url(URI.create("file:/" + file.toUri().getRawPath())));
        Statement sql = database.createStatement()) {
      sql.execute("CREATE TABLE t (x)");
    }
    assertThat(file).isNotEmptyFile();
  }
}
