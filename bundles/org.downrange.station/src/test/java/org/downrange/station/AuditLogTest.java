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
  void aBusyPeerDoesNotPushOutTheOperatorsActions(@TempDir Path workspace) throws IOException {
    AuditLog log = new AuditLog(workspace);
    log.record("Cancel", "a.bin");
    for (int i = 0; i < 7000; i++) {
      log.recordUnattended("entity 1", "Replace a file", "x".repeat(2000));
    }
    assertThat(log.read())
        .hasSizeLessThan(4200)
        .first()
        .matches(each -> each.action().equals("Cancel"));
  }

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
