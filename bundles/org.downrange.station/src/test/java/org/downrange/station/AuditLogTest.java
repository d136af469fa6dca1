package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.downrange.station.history.AuditLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
  @Test
  void aVersion1LogOpensWholeButForALineThatACrashCutShort(@TempDir Path workspace)
      throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/audit-version-1.jsonl")) {
      Files.copy(in, Files.createDirectory(workspace.resolve("state")).resolve("audit.jsonl"));
    }
    assertThat(new AuditLog(workspace).read())
        .containsExactly(
            new AuditLog.Action(
                Instant.parse("2026-12-20T10:00:00.250Z"), "operator", "Link down", "Craft (99)"),
            new AuditLog.Action(
                Instant.parse("2026-12-20T10:01:00Z"), "operator", "Cancel", "Größe <1>.raw"));
  }
}
