package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileUsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      23 | get --from 25 a --profile csf | --profile: "csf" is not one of cfs, yamcs, cfdp-py
      23 | get --from 25 a --channel 1 | --channel needs --profile cfs
      23 | get --from 25 a --delete | only a peer with the cfs profile
      23 | get --from 25 a --profile cfs --channel 2 | --channel: "2" is more than 1
      23 | get --from 25 a --profile cfs --cfs speed=1 | "speed" is not one of channel
      23 | get --from 25 a --profile cfs --cfs packetRate=0 | --cfs packetRate: "0" is less than 1
      23 | get --from 25 a --profile cfs --crc | --crc: cFS cannot take PDUs with a CRC
      23 | get --from 25 a --profile cfs --class 1 --delete | use class 2
      23 | ls --from 25 /cf --profile cfs | cFS cannot list a folder
      1000 | get --from 25 a --profile cfs | --entity: CF 7 loses a file
      """)
  void wrongUsageNamesItsCause(String entity, String line, String cause) throws IOException {
    try (DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String station = " --bind 0 --entity " + entity + " --peer 25=" + peer.getLocalPort();
      List<String> words = new ArrayList<>(List.of(("cfdp " + line + station).split(" ")));
      words.addAll(List.of("--workspace", folder.toString()));
      StringWriter errors = new StringWriter();
      assertThat(
              Downrange.execute(
                  words, new PrintWriter(new StringWriter()), new PrintWriter(errors, true)))
          .isEqualTo(2);
      assertThat(errors.toString()).contains(cause).hasLineCount(1);
    }
  }
}
