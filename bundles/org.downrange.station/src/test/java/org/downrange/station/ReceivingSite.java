package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.downrange.cfdp.pdu.ChecksumType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A station to which files come down in part or whole. */
@Timeout(60)
abstract class ReceivingSite {
  @TempDir Path folder;
  Site ground;
  PiecemealSender craft;

  @BeforeEach
  void connect() throws IOException {
    craft = new PiecemealSender();
    ground = new Site(folder, 1);
    ground.knows(craft.asPeer());
  }

  @AfterEach
  void stop() throws IOException {
    craft.close();
    ground.close();
  }

  static byte[] content(int seed) {
    byte[] content = new byte[4500];
    new Random(seed).nextBytes(content);
    return content;
  }

  Transfer send(String name, byte[] file, Integer... lost) throws Exception {
    return craft.send(ground, name, file, ChecksumType.MODULAR, lost);
  }

  List<KeptFile> kept() throws IOException {
    return ground.station.services().kept().list();
  }

  List<String> events(String kind) {
    return ground.station.events().stream()
        .filter(event -> event.kind().equals(kind))
        .map(StationEvent::text)
        .toList();
  }
}
