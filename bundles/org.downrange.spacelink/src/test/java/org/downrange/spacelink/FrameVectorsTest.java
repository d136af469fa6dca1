package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.spacelink.Corpus.flag;
import static org.downrange.spacelink.Corpus.has;
import static org.downrange.spacelink.Corpus.number;
import static org.downrange.spacelink.Corpus.objects;
import static org.downrange.spacelink.Corpus.octets;
import static org.downrange.spacelink.Corpus.text;
import static org.downrange.spacelink.Corpus.texts;
import static org.downrange.spacelink.Stacks.hex;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameReceiver;
import org.downrange.spacelink.frame.FrameSender;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.frame.Payload;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.Timers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The frames of other implementations: their fields, their packets, and making the same octets. */
class FrameVectorsTest {
  private static final Map<String, String> FIELDS =
      Map.ofEntries(
          Map.entry("scid", "scid"),
          Map.entry("vc", "vcid"),
          Map.entry("count", "vc_count"),
          Map.entry("masterCount", "mc_count"),
          Map.entry("secondaryHeader", "secondary_header"),
          Map.entry("fhp", "fhp"),
          Map.entry("replay", "replay"),
          Map.entry("cycle", "cycle"),
          Map.entry("destination", "destination"),
          Map.entry("map", "map"),
          Map.entry("bypass", "bypass"),
          Map.entry("control", "control"),
          Map.entry("countLength", "count_length"),
          Map.entry("rule", "rule"),
          Map.entry("upid", "upid"),
          Map.entry("sequenceFlags", "seqflag"));

  /** These have octets in a zone that we send as zeros, or a second channel in the master count. */
  private static final String NOT_OURS_TO_WRITE =
      ".*(insert-zone|secondary-header)|tm-(two-channels|idle-frame-other).*";

  private final LayerMeter meter = new LayerMeter("", "frame", () -> 0);

  private static FrameSettings.Builder settings(JsonObject vector) {
    JsonObject channel = vector.getAsJsonObject("channel");
    JsonObject first = objects(vector, "frames").get(0);
    FrameType type = FrameType.valueOf(text(vector, "kind").toUpperCase(Locale.ROOT));
    int vc = has(first, "vc") && number(first, "vc") != 63 ? number(first, "vc") : 1;
    return FrameSettings.of(
            type,
            number(channel, "scid"),
            vc,
            has(channel, "length") ? number(channel, "length") : 1024)
        .otherVirtualChannels(Set.of(2))
        .errorControl(flag(channel, "fecf"))
        .operationalControl(flag(channel, "ocf") || has(first, "ocf"))
        .headerErrorControl(flag(channel, "fhec"))
        .insertZone(number(channel, "insertZone"))
        .segmentHeader(flag(channel, "segmentHeader"))
        .fixedLength(has(channel, "length"))
        .downlink(has(first, "destination") && !flag(first, "destination"));
  }

  @TestFactory
  Stream<DynamicTest> everyFrameIsReadAndItsPacketsComeOut() throws IOException {
    return Corpus.each(
        96,
        "tm|aos|uslp|tc",
        vector -> {
          FrameSettings settings = settings(vector).build();
          List<String> reported = new ArrayList<>();
          FrameReceiver receiver =
              new FrameReceiver(
                  settings,
                  Payload.SPACE_PACKETS,
                  meter,
                  new FrameReceiver.Listener() {
                    @Override
                    public void clcwArrived(Clcw clcw) {
                      reported.add(HexFormat.of().toHexDigits(clcw.encode()));
                    }

                    @Override
                    public void reportDue() {}
                  });
          List<String> packets = new ArrayList<>();
          for (JsonObject frame : objects(vector, "frames")) {
            reported.clear();
            assertThat(receiver.accept(octets(frame, "hex"), packet -> packets.add(hex(packet))))
                .isEqualTo(!has(frame, "reject"));
            assertThat(reported)
                .isEqualTo(
                    has(frame, "ocf") && !flag(frame, "replay")
                        ? List.of(text(frame, "ocf"))
                        : List.of());
            if (has(frame, "reject")) {
              assertThatThrownBy(() -> FrameCodec.of(settings).decode(octets(frame, "hex"), null))
                  .hasMessage("the frame had a bad CRC");
            } else {
              checkFrame(settings, frame, !text(vector, "name").matches(NOT_OURS_TO_WRITE));
            }
          }
          assertThat(packets).isEqualTo(texts(vector, "packets"));
        });
  }

  private static void checkFrame(FrameSettings settings, JsonObject expected, boolean write)
      throws Exception {
    FrameCodec codec = FrameCodec.of(settings);
    Map<String, String> fields = new HashMap<>();
    TransferFrame frame =
        codec.decode(
            octets(expected, "hex"),
            (field, offset, length, value) ->
                fields.put(
                    field
                        .name()
                        .replace("uslp.pointer", "uslp.fhp")
                        .replace("tc.seqnum", "tc.vc_count"),
                    value instanceof ByteBuffer octets ? hex(octets) : value.toString()));
    FIELDS.forEach(
        (key, name) -> {
          JsonElement value = expected.get(key);
          String actual = fields.get(settings.type().name().toLowerCase(Locale.ROOT) + "." + name);
          if (key.equals("cycle") && value != null && value.isJsonNull()) {
            assertThat(fields).containsEntry("aos.cycle_flag", "0");
          } else if (value != null) {
            assertThat(actual)
                .as(key)
                .isEqualTo(
                    value.isJsonNull()
                        ? null
                        : value.getAsString().replace("true", "1").replace("false", "0"));
          }
        });
    ByteBuffer data = frame.dataField().data();
    assertThat(data.position()).isEqualTo(number(expected, "dataStart"));
    assertThat(data.remaining()).isEqualTo(number(expected, "dataLength"));
    if (has(expected, "ocf")) {
      assertThat(HexFormat.of().toHexDigits(frame.clcw().encode()))
          .isEqualTo(text(expected, "ocf"));
    }
    if (has(expected, "type")) {
      assertThat(frame.service()).hasToString(text(expected, "type"));
    }
    if (has(expected, "command")) {
      assertThat(Cop1VectorsTest.words(ControlCommand.decode(data, null)))
          .isEqualTo(text(expected, "command"));
    }
    if (write) {
      ByteBuffer out = ByteBuffer.allocate(2000).position(7);
      codec.encode(frame, out);
      assertThat(hex(out.flip().position(7))).isEqualTo(text(expected, "hex"));
    }
  }

  @TestFactory
  Stream<DynamicTest> theSenderLaysPacketsOutAsOthersDo() throws IOException {
    String alike =
        "(tm|aos)-(one-packet.*|three.*|span.*|header-.*|packet-ends.*|idle-packet.*|encaps.*|space-and.*|cfdp.*)|uslp-(fixed.*|span.*|header.*)";
    return Corpus.each(
        44,
        "tm|aos|uslp",
        alike,
        vector -> {
          Timers timers = new Timers();
          FrameSender sender =
              FrameSender.of(
                  new FrameSender.Context(
                      settings(vector).countLength(2).build(),
                      texts(vector, "packets").get(0).startsWith("e")
                          ? Payload.ENCAPSULATION_PACKETS
                          : Payload.SPACE_PACKETS,
                      timers.group(),
                      meter,
                      () -> Optional.of(new Farm(0, 10, 7).clcw())));
          List<String> wire = new ArrayList<>();
          boolean oneByOne = text(vector, "name").endsWith("spills");
          Iterator<String> packets = texts(vector, "packets").iterator();
          while (packets.hasNext() || !sender.isDrained()) {
            if (packets.hasNext() && (sender.isDrained() || !oneByOne)) {
              sender.send(Stacks.octets(packets.next()));
            } else {
              timers.advance(timers.nextDeadline());
            }
            for (ByteBuffer frame = sender.poll(); frame != null; frame = sender.poll()) {
              wire.add(hex(frame));
            }
          }
          assertThat(wire)
              .isEqualTo(
                  objects(vector, "frames").stream().map(each -> text(each, "hex")).toList());
        });
  }
}
