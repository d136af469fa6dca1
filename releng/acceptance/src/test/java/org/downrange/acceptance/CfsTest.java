package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The commands with nothing but the profile, against the stand-in that has CF 7's limits. */
class CfsTest extends Bench {
  private static final String STAND_IN =
      "bundles/org.downrange.station/src/test/java/org/downrange/station/CfStandIn.java";

  @Test
  void aFileGoesUpAndAnotherComesDown() throws Exception {
    Path table = file("table.tbl", 5000);
    Path log = file("on-board.bin", 7000);
    Running cfs =
        start(
                new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    ROOT.resolve(STAND_IN).toString(),
                    Integer.toString(port(23))))
            .await("READY");
    String station =
        " --profile cfs --entity 23 --bind "
            + port(23)
            + " --peer 25="
            + cfs.lines().get(0).substring("READY ".length())
            + " --workspace ground ";
    assertThat(downrange("cfdp put" + station + "--to 25 table.tbl").exits(0).lines())
        .anyMatch(line -> line.contains("successfully retained file as /cf/table.tbl"));
    downrange("cfdp get" + station + "--from 25 /cf/log.bin --as log.bin").exits(0);
    assertSame(table, "landed.tbl");
    assertSame(log, "ground/files/log.bin");
  }
}
