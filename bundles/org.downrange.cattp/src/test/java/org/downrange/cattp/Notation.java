package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;

/** PDUs as text, after annex A: {@code ACK,EACK seq=201 ack=100 win=4 ea=102,103 data=abc}. */
final class Notation {
  private static final List<String> FLAGS = List.of("SYN", "ACK", "EACK", "RST", "NUL", "SEG");

  private Notation() {}

  static CatTpPdu decode(Octets packet) {
    try {
      return CatTpCodec.decodeValid(packet.buffer());
    } catch (MalformedPacketException e) {
      throw new AssertionError(e);
    }
  }

  static String describe(Octets packet) {
    CatTpPdu pdu = decode(packet);
    String text = pdu.flags().toString().replace(" ", "") + " seq=" + pdu.sequence();
    if (pdu.flags().has(Flags.ACK)) {
      text += " ack=" + pdu.acknowledgement() + " win=" + pdu.window();
    }
    if (pdu.variable() instanceof VariableArea.OutOfSequence list) {
      text +=
          " ea=" + list.numbers().stream().map(String::valueOf).collect(Collectors.joining(","));
    } else if (pdu.variable() instanceof VariableArea.Reason reason) {
      text += " rc=" + reason.code();
    }
    return text
        + (pdu.flags().version() == 0 ? "" : " version=" + pdu.flags().version())
        + (pdu.data().hasRemaining() ? " data=" + Octets.copyOf(pdu.data()).text() : "");
  }

  static Octets parse(String text, int source, int destination) {
    String[] words = text.split(" ");
    Map<String, String> fields = new HashMap<>();
    Arrays.stream(words)
        .skip(1)
        .map(word -> word.split("="))
        .forEach(pair -> fields.put(pair[0], pair[1]));
    ToIntBiFunction<String, Integer> number =
        (name, otherwise) ->
            fields.containsKey(name) ? Integer.parseInt(fields.get(name)) : otherwise;
    int flags =
        Arrays.stream(words[0].split(",")).mapToInt(flag -> 0x80 >> FLAGS.indexOf(flag)).sum();
    VariableArea area = VariableArea.NONE;
    if ((flags & Flags.SYN) != 0) {
      area =
          new VariableArea.Parameters(
              number.applyAsInt("pdu", 512),
              number.applyAsInt("sdu", 2048),
              Octets.ofText(fields.getOrDefault("id", "")));
    } else if (fields.containsKey("ea")) {
      area =
          new VariableArea.OutOfSequence(
              Arrays.stream(fields.get("ea").split(",")).map(Integer::valueOf).toList());
    } else if (fields.containsKey("rc")) {
      area = new VariableArea.Reason(number.applyAsInt("rc", 0));
    }
    ByteBuffer out = ByteBuffer.allocate(300 + text.length());
    CatTpCodec.encode(
        new CatTpPdu(
            new Flags(flags | number.applyAsInt("version", 0)),
            number.applyAsInt("from", source),
            number.applyAsInt("to", destination),
            number.applyAsInt("seq", 0),
            number.applyAsInt("ack", 0),
            number.applyAsInt("win", 9),
            area,
            Octets.ofText(fields.getOrDefault("data", "")).buffer()),
        out);
    return Octets.copyOf(out.flip());
  }
}
