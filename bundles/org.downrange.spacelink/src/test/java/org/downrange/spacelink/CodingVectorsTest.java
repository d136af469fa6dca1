package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.spacelink.Corpus.flag;
import static org.downrange.spacelink.Corpus.number;
import static org.downrange.spacelink.Corpus.objects;
import static org.downrange.spacelink.Corpus.octets;
import static org.downrange.spacelink.Corpus.text;
import static org.downrange.spacelink.Stacks.hex;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.AosCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.packet.EncapsulationPacket;
import org.downrange.spacelink.packet.Packets;
import org.downrange.spacelink.stream.KissDecoder;
import org.downrange.spacelink.stream.KissFrame;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Other implementations' CLTUs, randomizers, KISS and Encapsulation Packets. */
class CodingVectorsTest {
  private final LayerMeter meter = new LayerMeter("", "frame", () -> 0);

  @TestFactory
  Stream<DynamicTest> cltusAndMarkedFrames() throws IOException {
    return Corpus.each(
        11,
        "cltu|cadu",
        vector -> {
          FrameCoder coder =
              new FrameCoder(
                  text(vector, "kind").equals("cltu")
                      ? FrameSettings.of(FrameType.TC, 683, 21, 1024)
                          .coding(Coding.cltu(flag(vector, "randomized")))
                          .build()
                      : FrameSettings.of(FrameType.TM, 683, 1, 64)
                          .coding(Coding.marker(true))
                          .build());
          assertThat(hex(coder.encode(octets(vector, "frame")))).isEqualTo(text(vector, "hex"));
          List<String> frames = new ArrayList<>();
          assertThat(coder.decode(octets(vector, "hex"), meter, frame -> frames.add(hex(frame))))
              .isTrue();
          assertThat(frames).containsExactly(text(vector, "frame"));
        });
  }

  @TestFactory
  Stream<DynamicTest> randomizers() throws IOException {
    return Corpus.each(
        2,
        "randomizer",
        vector -> {
          ByteBuffer zeros = ByteBuffer.allocate(260);
          (text(vector, "name").endsWith("tm") ? Randomizer.TM : Randomizer.TC).apply(zeros);
          assertThat(hex(zeros)).isEqualTo(text(vector, "hex"));
        });
  }

  @TestFactory
  Stream<DynamicTest> headerErrorControl() throws IOException {
    return Corpus.each(
        5,
        "fhec",
        vector ->
            assertThat(AosCodec.headerErrorControl(Integer.parseInt(text(vector, "octets015"), 16)))
                .isEqualTo(Integer.parseInt(text(vector, "hex"), 16)));
  }

  @TestFactory
  Stream<DynamicTest> encapsulationPackets() throws IOException {
    return Corpus.each(
        8,
        "encapsulation",
        vector -> {
          ByteBuffer octets = octets(vector, "hex");
          EncapsulationPacket packet = EncapsulationPacket.decode(octets, null);
          assertThat(packet.protocolId()).isEqualTo(number(vector, "protocolId"));
          assertThat(packet.headerLength()).isEqualTo(number(vector, "headerLength"));
          assertThat(hex(packet.data())).isEqualTo(text(vector, "data"));
          assertThat(Packets.isIdle(octets, 0)).isEqualTo(flag(vector, "idle"));
          assertThat(Packets.length(octets, 0)).isEqualTo(octets.remaining());
          ByteBuffer out = ByteBuffer.allocate(300);
          packet.encode(out);
          // We send the user defined field as zero.
          assertThat(hex(out.flip())).isEqualTo(text(vector, "hex").replaceFirst("^faa", "fa0"));
        });
  }

  @TestFactory
  Stream<DynamicTest> kiss() throws IOException {
    return Corpus.each(
        7,
        "kiss",
        vector -> {
          List<Octets> found = new ArrayList<>();
          new KissDecoder(meter)
              .accept(octets(vector, "hex"), frame -> found.add(Octets.copyOf(frame)));
          List<JsonObject> frames = objects(vector, "frames");
          assertThat(found).hasSameSizeAs(frames);
          for (int i = 0; i < frames.size(); i++) {
            JsonObject expected = frames.get(i);
            KissFrame frame = KissFrame.decode(found.get(i).buffer(), null);
            assertThat(frame)
                .isEqualTo(
                    new KissFrame(
                        number(expected, "port"),
                        number(expected, "command"),
                        octets(expected, "data")));
            if (frame.command() == KissFrame.DATA) {
              assertThat(text(vector, "hex"))
                  .contains(
                      hex(new KissSettings(frame.port(), true).wrapper().apply(frame.data())));
            }
          }
          List<String> data = new ArrayList<>();
          KissSettings.DEFAULT
              .delimiter(meter, 1, 1000)
              .accept(octets(vector, "hex"), unit -> data.add(hex(unit)));
          assertThat(data)
              .isEqualTo(
                  frames.stream()
                      .filter(each -> number(each, "port") + number(each, "command") == 0)
                      .map(each -> text(each, "data"))
                      .toList());
        });
  }
}
