package org.downrange.conformance.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ShellTriggerTest {
  @TempDir Path folder;

  @Test
  void theCommandGetsBothNamesAndTheClass() throws IOException {
    Path asked = folder.resolve("asked");
    Trigger trigger = new ShellTrigger("echo {source} {destination} {class} > '" + asked + "'");
    assertThat(trigger.request("work/a", "b", false).join()).isEmpty();
    assertThat(asked).hasContent("work/a b 1");
  }

  @Test
  void aCommandThatFailsIsQuoted() {
    assertThat(new ShellTrigger("echo no route >&2; exit 3").request("a", "b", true).join())
        .isEqualTo("the command ended with status 3: no route");
  }
}
