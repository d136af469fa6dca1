package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportUsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      scps send --via 9 --to 10.0.0.2 --port 1 FILE | --address is missing
      scps send --address 10.0.0.1 --to 10.0.0.2 --port 1 FILE | give either --tun
      scps send --address ten --via 9 --to 10.0.0.2 --port 1 FILE | --address: 'ten' is not an IPv4 address
      scps send NET --to two --port 1 FILE | 'two' is not an IPv4 address
      scps send NET --to 10.0.0.2 --port 70000 FILE | --port: 70000 is not from 1 to 65535
      scps send NET --to 10.0.0.2 --port 1 --control rate FILE | --control: rate control needs
      scps send NET --to 10.0.0.2 --port 1 --control reno FILE | --control: "reno"
      scps send NET --to 10.0.0.2 --port 1 --mtu 20 FILE | --mtu: "20" is less than 168
      scps send NET --to 10.0.0.2 --port 1 --precedence 16 FILE | --precedence: "16" is more than 15
      scps send NET --to 10.0.0.2 --port 1 --mfx 2 FILE | MFX cannot be used
      scps send NET --to 10.0.0.2 --port 1 FILE.absent | no such file
      scps listen --address 10.0.0.1 --tun absent0 --port 1 --out FILE | there is no device absent0
      scps listen NET --port 1 --out FILE/x/y | does not exist
      scps gateway NET --port 1 --listen 0 | give --listen and --to
      scps gateway NET --port 1 --forward 0 | --forward: a peer cannot be on port 0
      scps send NET --to 10.0.0.2 --port 1 --protocol 17 FILE | --protocol: "17" is not one of auto, 6, 106
      scps send NET --to 10.0.0.2 --port 1 --route-state down FILE | the route to 10.0.0.2 is down
      scps send NET --to 10.0.0.2 --port 1 --corruption-age 1500ms FILE | --corruption-age: "1500ms" is neither
      scps send NET --to 10.0.0.2 --port 1 --tos 8 FILE | --tos: "8" is more than 7
      scps send NET --to 10.0.0.2 --port 1 --ip-options 07 FILE | --ip-options: the length of the option
      scps send NET --to 10.0.0.2 --port 1 --be2 1s FILE | need --bets
      scps send NET --to 10.0.0.2 --port 1 --bets --be1 0 FILE | --be1: "0" is less than 1
      scps send NET --to 10.0.0.2 --port 1 --snack all FILE | --snack: "all"
      scps send NET --to 10.0.0.2 --port 1 --send-buffer 1 FILE | --send-buffer: "1" is less than
      scps send NET --to 10.0.0.2 --port 1 --udp --record-size 2000 FILE | exceeds the 1472
      scps listen NET --port 1 --out FILE --group 239.1.1.1 | --group needs --udp
      scps listen NET --port 1 --out FILE --udp --group 10.1.1.1 | is not a multicast address
      scps listen NET --port 1 --out FILE --from 239.1.1.1 | --from: 239.1.1.1 is not the address of one host
      cattp listen --port 1 | give --out FILE, --send FILE or --script FILE
      cattp listen --port 1 --send FILE.absent | no such file
      cattp listen --port 1 --send FILE --script FILE | either a file or a script
      cattp listen --port 1 --out FILE --client-port 0 | --client-port: "0" is less than 1
      cattp send --port 1 --via 9 | give either a FILE
      cattp send --port 1 --via 9 --quiet soon FILE | --quiet:
      cattp send --port 1 --via 9 --initial-timeout soon FILE | --initial-timeout:
      cattp send --port 1 FILE | say where to send
      cattp send --port 1 --via 9 --window 0 FILE | --window: "0" is less than 1
      cattp listen --port 1 --out FILE --identification xyz | --identification:
      """)
  void wrongUsageNamesItsCause(String line, String cause) throws IOException {
    String file = Files.writeString(folder.resolve("a"), "a").toString();
    List<String> words =
        Stream.of(line.replace("NET", "--address 10.0.0.1 --via 9").split(" "))
            .map(word -> word.replace("FILE", file))
            .toList();
    StringWriter errors = new StringWriter();
    assertThat(
            Downrange.execute(
                words, new PrintWriter(new StringWriter()), new PrintWriter(errors, true)))
        .isEqualTo(2);
    assertThat(errors.toString()).contains(cause).hasLineCount(1);
  }
}
