package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.frame.Interface;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Setting;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;

/**
 * A layer of the space link as filters and "decode as" name it. How its units are read depends on
 * the {@link Link}, so naming one only narrows the search for that.
 */
public record LinkProtocol(Field protocol, Framing framing) implements Dissector {
  static final LinkProtocol KISS = of("ax25_kiss", "KISS", "kiss");
  static final LinkProtocol CLTU = of("cltu", "Communications Link Transmission Unit", "cltu");

  /** What lies between a recording's units; also a stream that is only to be put in order. */
  public static final LinkProtocol STREAM = of(Interface.UNFRAMED, "Octets outside any unit", "");

  /** The first four are in the order of {@link Kind}. */
  public static final List<LinkProtocol> ALL =
      List.of(
          of("tm", "TM Transfer Frame", "tm"),
          of("aos", "AOS Transfer Frame", "aos"),
          of("uslp", "USLP Transfer Frame", "uslp"),
          of("tc", "TC Transfer Frame", "tc"),
          CLTU,
          KISS,
          STREAM);

  private static LinkProtocol of(String name, String title, String framing) {
    return new LinkProtocol(new Field(name, title), Framing.parse(framing));
  }

  @Override
  public void describe(Vocabulary words) {
    if (equals(STREAM)) {
      LinkVocabulary.describe(words);
    }
  }

  @Override
  public int length(ByteBuffer units) {
    return units.remaining();
  }

  @Override
  public boolean recognises(ByteBuffer payload, boolean stream) {
    return true;
  }

  @Override
  public void dissect(ByteBuffer payload, Dissection packet) throws MalformedPacketException {
    if (equals(STREAM)) {
      packet.summarise(
          "Data", () -> Words.count(payload.remaining(), "octet") + " outside any unit");
      Link.reportRubbish(payload.remaining(), packet);
      packet.handOver(null, payload);
    } else if (!Links.takeNamed(packet, this, payload)) {
      throw new MalformedPacketException("the octets do not begin as its units do");
    }
  }

  /** The layer's name, with what the user has said of every framing. */
  Framing narrow(Framing given) {
    Map<Setting, Integer> settings = new HashMap<>(given.settings());
    settings.putAll(framing.settings());
    return new Framing(
        framing.kind() == null ? given.kind() : framing.kind(), given.marker(), settings);
  }
}
