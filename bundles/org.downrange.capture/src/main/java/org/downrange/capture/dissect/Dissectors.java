package org.downrange.capture.dissect;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.downrange.capture.Services;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.internal.link.EncapsulationDissector;
import org.downrange.capture.internal.link.LinkProtocol;
import org.downrange.capture.internal.net.Carriers;
import org.downrange.wire.Field;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** The protocols that the inspector knows, with the user's "decode as" choices. Immutable. */
public final class Dissectors {
  private static final Pattern CHOICE =
      Pattern.compile("([\\w.]+)\\s*==?\\s*(\\w+)(?:\\s*-\\s*(\\w+))?\\s*,\\s*(\\w+)");
  private static final Map<String, Integer> HIGHEST =
      Map.of(
          Selector.UDP_PORT,
          0xFFFF,
          Selector.TCP_PORT,
          0xFFFF,
          Selector.IP_PROTOCOL,
          0xFF,
          Selector.APID,
          0x7FF);

  private final List<Dissector> all;
  private final Map<Selector, Dissector> selected;
  private final Vocabulary words;

  private final List<Dissector> recognisers;
  private final Framing framing;

  private Dissectors(
      List<Dissector> all, Map<Selector, Dissector> selected, Vocabulary words, Framing framing) {
    this.framing = framing;
    recognisers = all.stream().filter(each -> !(each instanceof LinkProtocol)).toList();
    this.all = all;
    this.selected = selected;
    this.words = words;
  }

  /** The link layers, IP, UDP and the space link, and these protocols above them. */
  public static Dissectors of(Collection<? extends Dissector> protocols) {
    List<Dissector> all = new ArrayList<>(protocols);
    all.sort(Comparator.comparing(each -> each.protocol().name()));
    all.addAll(Carriers.all());
    all.add(new EncapsulationDissector());
    all.addAll(LinkProtocol.ALL);
    Map<Selector, Dissector> selected = new HashMap<>();
    Vocabulary words = new Vocabulary().constants(Rule.class);
    FrameFields.describe(words);
    for (Dissector each : all) {
      each.describe(words);
      words.typed(Term.Type.PROTOCOL, each.protocol());
      each.selectors().forEach(selector -> selected.put(selector, each));
    }
    return new Dissectors(List.copyOf(all), selected, words, Framing.OPEN);
  }

  /** Every protocol that is registered as a service. */
  public static Dissectors installed() {
    return of(Services.all(Dissector.class));
  }

  /** Adds choices such as {@code udp.port==47002,cfdp}. A value may be a range. */
  public Dissectors decodeAs(List<String> choices) {
    Dissectors more = this;
    for (String choice : choices) {
      more = more.with(choice);
    }
    return more;
  }

  private Dissectors with(String choice) {
    Matcher parts = CHOICE.matcher(choice.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "\"" + choice + "\" is not a choice such as udp.port==47002,cfdp");
    }
    String field = parts.group(1).toLowerCase(Locale.ROOT);
    Integer highest = HIGHEST.get(field);
    if (highest == null) {
      throw new IllegalArgumentException(
          field + " is not one of " + String.join(", ", new TreeSet<>(HIGHEST.keySet())));
    }
    long low = Unsigned.parse(parts.group(2));
    long high = parts.group(3) == null ? low : Unsigned.parse(parts.group(3));
    if (low < 0 || low > high || high > highest) {
      throw new IllegalArgumentException(field + " runs from 0 to " + highest);
    }
    Dissector dissector = require(parts.group(4));
    Map<Selector, Dissector> more = new HashMap<>(selected);
    for (long value = low; value <= high; value++) {
      more.put(new Selector(field, (int) value), dissector);
    }
    return new Dissectors(all, more, words, framing);
  }

  /** The same, with what the user says of the framing. */
  public Dissectors framed(Framing given) {
    return new Dissectors(all, selected, words, given);
  }

  public Framing framing() {
    return framing;
  }

  /** The protocol with this filter name, or an error that lists the names. */
  public Dissector require(String name) {
    Dissector found = named(name.toLowerCase(Locale.ROOT));
    if (found == null) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" is not one of "
              + protocols().stream().map(Field::name).collect(Collectors.joining(", ")));
    }
    return found;
  }

  public List<Field> protocols() {
    return all.stream().map(Dissector::protocol).toList();
  }

  public Vocabulary vocabulary() {
    return words;
  }

  public @Nullable Dissector named(String name) {
    for (Dissector each : all) {
      if (each.protocol().name().equals(name)) {
        return each;
      }
    }
    return null;
  }

  public @Nullable Dissector selected(String field, int value) {
    return selected.get(new Selector(field, value));
  }

  public @Nullable Dissector recognising(ByteBuffer payload, boolean stream) {
    for (Dissector each : recognisers) {
      if (each.recognises(payload, stream)) {
        return each;
      }
    }
    return null;
  }
}
