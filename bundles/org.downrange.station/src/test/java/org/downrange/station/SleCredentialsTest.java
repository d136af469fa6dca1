package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.downrange.link.sle.SlePasswords;
import org.downrange.station.service.SleCredentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SleCredentialsTest {
  @TempDir Path workspace;

  private SleCredentials stored() throws IOException {
    SleCredentials credentials = new SleCredentials(workspace);
    credentials.store("north", "\uFEFF0x11 12:AB", "0102\r");
    return credentials;
  }

  @Test
  void onlyTheOwnerReadsThemAndNoPeerDoes() throws IOException {
    SlePasswords passwords = stored().source("north").read();
    assertThat(passwords.initiator()).containsExactly(0x11, 0x12, 0xAB);
    assertThat(passwords.responder()).containsExactly(1, 2);
    Path file = workspace.resolve("state/sle-credentials/north");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(Workspace.privatePaths(workspace)).anyMatch(file::startsWith);

    SlePasswords.Source source = stored().source("north");
    Files.writeString(file, "secret\n0102\n");
    assertThatThrownBy(source::read)
        .hasMessageContaining("is damaged")
        .hasMessageNotContaining("secret");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    assertThatThrownBy(source::read).hasMessageContaining("is open to other users");
  }

  @Test
  void aMistakeChangesNothingAndIsNotQuoted() throws IOException {
    SleCredentials credentials = stored();
    assertThatThrownBy(() -> credentials.store("north", "1112", "hunter2"))
        .hasMessage(
            "the provider's password must be 1 to 64 octets in hexadecimal, two digits to each");
    assertThatThrownBy(() -> credentials.store("../north", "11", "01"))
        .hasMessageStartingWith("the name of credentials");
    assertThat(credentials.source("north").read().responder()).containsExactly(1, 2);
    assertThat(credentials.names()).containsExactly("north");
    credentials.remove("north");
    assertThatThrownBy(credentials.source("north")::read)
        .hasMessage(
            "the workspace has no credentials named \"north\"; store them with \"downrange sle credentials set north\"");
  }
}
