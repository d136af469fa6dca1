package org.downrange.station.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.wire.WindowsNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilestoreRootTest {
  @TempDir Path folder;

  private FilestoreRoot root(boolean windows) throws IOException {
    return new FilestoreRoot(folder.toRealPath(), List.of(), windows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NUL",
        "con",
        "d/Aux.tar.gz",
        "nul .txt",
        "COM1",
        "lpt9/x",
        "d\\PRN",
        "CONOUT$",
        "a.",
        "a ",
        "state./journal.db",
        "a:stream",
        "C:x",
        "a?"
      })
  void windowsRefusesWhatWouldNotBeAFileOfThatName(String name) throws IOException {
    assertThatThrownBy(() -> root(true).resolve(name)).hasMessageContaining("Windows");
    assertThat(root(false).resolve(name)).isEqualTo(folder.toRealPath().resolve(name));
    for (String step : name.split("[/\\\\]", -1)) {
      assertThat(WindowsNames.problem(WindowsNames.repaired(step))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"console", "COM10", "null.bin", "a.con", ".profile", "d/../a", "./a"})
  void windowsTakesNamesThatOnlyLookLikeThose(String name) throws IOException {
    assertThat(root(true).resolve(name)).isEqualTo(root(false).resolve(name));
  }

  @Test
  void aFileIsNotTakenForOneWhoseNameDiffersInCase() throws IOException {
    root(false).requireSameCase("d/Log.bin", folder.resolve("d/Log.bin"));
    assertThatThrownBy(() -> root(false).requireSameCase("d/log.bin", folder.resolve("d/Log.bin")))
        .hasMessageContaining("differs only in case from Log.bin");
  }
}
