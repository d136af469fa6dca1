package org.downrange.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.Interface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir Path folder;

  @Test
  void aSectionOfAnotherMajorVersionIsNotGuessedAt() throws IOException {
    byte[] sound = new Traffic().udp(true, new byte[1]).pcapng();
    byte[] later = sound.clone();
    ByteBuffer.wrap(later).order(ByteOrder.nativeOrder()).putShort(12, (short) 2);
    try (Opened opened = new Opened(Files.write(folder.resolve("a"), Traffic.join(sound, later)))) {
      assertThat(opened.capture.last()).isEqualTo(1);
      assertThat(opened.capture.source().damage()).contains("version 2", "after packet 1");
    }
  }

  @Test
  void anInterfaceKeepsOnlyTheStartOfALongName() throws IOException {
    Traffic traffic = new Traffic();
    Interface origin = new Interface(Interface.RAW_IP, "n".repeat(60_000), "");
    traffic.frames.add(new Frame(1, 0, origin, Frame.Direction.UNKNOWN, 1, ByteBuffer.allocate(1)));
    try (Opened opened = new Opened(Files.write(folder.resolve("a"), traffic.pcapng()))) {
      assertThat(opened.packet(1).frame().origin().name()).isEqualTo("n".repeat(128));
    }
  }

  @Test
  void aFilterThatIsTooLongOrTooDeepIsRefused() {
    assertThatThrownBy(
            () -> Filter.parse("tcp or ".repeat(10_000) + "tcp", Opened.ALL.vocabulary()))
        .hasMessageContaining("65,536 characters");
    assertThatThrownBy(() -> Filter.parse("(".repeat(60_000), Opened.ALL.vocabulary()))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void aNameFromTheWireCannotSteerATerminalFromAnExport() throws IOException {
    String name = "a\u009b2J\u202e";
    byte[] pdu = Traffic.join(Traffic.hex("200010000107020700000000040008"), name.getBytes(UTF_8));
    try (Opened opened = new Traffic().udp(true, pdu).open()) {
      Path json = folder.resolve("a.json");
      PacketExport.JSON.write(opened.capture, new long[] {1}, json, Progress.NONE);
      assertThat(Files.readString(json)).doesNotContain("\u009b", "\u202e");
      assertThat(JsonParser.parseString(Files.readString(json)).toString()).contains(name);
    }
  }

  @Test
  void aPacketOfCountlessPdusShowsItsFirstFields() throws IOException {
    Packet packet = Opened.pdu("28000300010702064001".repeat(10_000), "cfdp");
    assertThat(packet.fields().count()).isBetween(40_000L, 50_000L);
    assertThat(packet.info()).startsWith("(Only the first 50,000 fields are shown)");
  }
}
