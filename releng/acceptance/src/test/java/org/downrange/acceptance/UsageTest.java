package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest extends Bench {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--to 2 absent.bin | absent.bin: no such file",
        "--to 3 a.bin | no remote entity 3",
        "--to 2 a.bin --rate fast | --rate: \"fast\" is not a rate",
        "--to 2 a.bin --issue 4 --checksum crc32 | --checksum: issue 4 has only the modular checksum",
        "--to 2 a.bin --segment 0 | --segment: \"0\" is less than 1",
        "--to 2 a.bin --clas 1 | Did you mean --class",
        "a.bin | --to"
      })
  void wrongUsageIsStatus2AndNamesItsCause(String options, String cause) throws Exception {
    file("a.bin", 1);
    Running put = downrange("cfdp put" + station(1) + options).exits(2);
    assertThat(put.errors()).contains(cause);
    assertThat(put.errors().lines()).hasSizeLessThanOrEqualTo(2);
    assertThat(put.lines()).isEmpty();
  }

  @Test
  void aWrongMibValueIsRefusedWithItsNameAndLine() throws Exception {
    Files.writeString(
        folder.resolve("bad.mib"),
        "<mib version=\"1\">\n<filestore name=\"f\" root=\"f\"/>\n<localEntity\nid=\"one\"\nname=\"x\"/>\n</mib>\n");
    assertThat(downrange("cfdp serve --mib bad.mib").exits(2).errors())
        .startsWith("downrange: bad.mib:4: id: \"one\" is not a whole number");
  }

  @Test
  void anErrorDoesNotQuoteAHugeValueWhole() throws Exception {
    Files.writeString(
        folder.resolve("bad.mib"),
        "<mib version='1'><filestore name='f' root='f'/><localEntity id='"
            + "x".repeat(100_000)
            + "'/></mib>");
    assertThat(downrange("cfdp serve --mib bad.mib").exits(2).errors())
        .startsWith("downrange: bad.mib:1: id: \"xxx")
        .contains("is not a whole number")
        .hasSizeLessThan(3000);
  }

  @Test
  void aWorkspaceInUseIsRefused() throws Exception {
    serve(1, "");
    assertThat(downrange("cfdp serve --workspace workspace1").exits(2).errors())
        .contains("is in use by another Downrange");
  }

  @Test
  void withNoDisplayItPointsToTheDemo() throws Exception {
    ProcessBuilder run = new ProcessBuilder(ROOT.resolve("releng/run").toString());
    run.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
    assertThat(start(run).exits(2).errors()).contains("no display", "releng/run demo");
  }

  @Test
  void helpShowsAnExample() throws Exception {
    assertThat(String.join("\n", downrange("cfdp put --help").exits(0).lines()))
        .contains("Example:\n  downrange cfdp put");
  }
}
