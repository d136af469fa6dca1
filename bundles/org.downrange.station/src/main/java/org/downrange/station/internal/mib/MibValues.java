package org.downrange.station.internal.mib;

import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.downrange.capture.frame.HexText;
import org.downrange.link.Address;
import org.downrange.link.Pacer;
import org.downrange.model.io.Metadata;
import org.downrange.model.mib.CatTpOptions;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.ReceiveOver;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.SerialLink;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.model.mib.UnboundLink;
import org.downrange.scps.mib.CorruptionAge;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.service.TransportAddress;
import org.downrange.wire.Octets;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Reads single values of a MIB, and follows its names. */
public final class MibValues {
  private MibValues() {}

  /** Throws an {@link IllegalArgumentException} if the text is not of the type, or out of range. */
  public static void check(EAttribute attribute, String text) {
    String type = attribute.getEAttributeType().getName();
    long value = magnitude(type, text);
    Metadata.detail(attribute, "min")
        .filter(min -> value < magnitude(type, min))
        .ifPresent(
            min -> {
              throw new IllegalArgumentException("\"" + text + "\" is less than " + min);
            });
    Metadata.detail(attribute, "max")
        .filter(max -> value > magnitude(type, max))
        .ifPresent(
            max -> {
              throw new IllegalArgumentException("\"" + text + "\" is more than " + max);
            });
  }

  private static long magnitude(String type, String text) {
    return switch (type) {
      case "EInt" -> Long.parseLong(text);
      case "EntityId" -> Unsigned.parse(text);
      case "Count" -> Unsigned.parse(text) < 0 ? Long.MAX_VALUE : Unsigned.parse(text);
      case "Ipv4" -> Ipv4Address.parse(text).bits();
      case "Prefix" -> Prefix.parse(text).length();
      case "Hex" -> HexText.parse(text).length();
      case "Binding" -> binding(text).space();
      case "Duration" -> Quantities.duration(text).toNanos();
      case "Size" -> Quantities.size(text);
      case "Rate" -> Quantities.rate(text);
      case "Probability" -> Math.round(Quantities.probability(text));
      case "Address" -> Address.parse(text).port();
      case "Folder" -> Path.of(text).getNameCount();
      case "Apid" -> Math.min(Unsigned.parse(text) & Long.MAX_VALUE, Integer.MAX_VALUE);
      case "Pattern" -> pattern(text);
      case "Glob" -> glob(text);
      case "Age" -> corruptionAge(text).timeToAgeOut();
      case "IpOptions" -> ipOptions(text).length();
      case "Socket" -> socket(text).port();
      default -> 0;
    };
  }

  private static long glob(String text) {
    try {
      FileSystems.getDefault().getPathMatcher("glob:" + text);
      return 0;
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "it is not a pattern such as *.raw: " + e.getDescription(), e);
    }
  }

  private static long pattern(String text) {
    try {
      if (!text.contains("(?<name>")) {
        throw new IllegalArgumentException("it needs a group such as (?<name>.+)");
      }
      return Pattern.compile(text).matcher("").groupCount();
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "it is not a regular expression: " + e.getDescription(), e);
    }
  }

  /** The filestore of that name, or the first if no name is given. */
  public static @Nullable Filestore filestore(Mib mib, @Nullable String name) {
    return named(mib.getFilestores(), Filestore::getName, name);
  }

  /** The link of that name, or the first if no name is given. */
  public static @Nullable Link link(Mib mib, @Nullable String name) {
    return named(mib.getLinks(), Link::getName, name);
  }

  /** The endpoint of that name, or the first if no name is given. */
  public static @Nullable TransportEndpoint endpoint(Mib mib, @Nullable String name) {
    return named(mib.getEndpoints(), TransportEndpoint::getName, name);
  }

  private static <T> @Nullable T named(
      List<T> all, Function<T, String> nameOf, @Nullable String name) {
    return all.stream()
        .filter(each -> name == null || name.equals(nameOf.apply(each)))
        .findFirst()
        .orElse(null);
  }

  /** Moves a part that listens on a set port to any free one. */
  public static void takeAnyPort(EObject part) {
    for (EAttribute attribute : part.eClass().getEAllAttributes()) {
      if (attribute.getName().matches("bind|listen")) {
        part.eSet(
            attribute,
            new Address(Address.parse((String) part.eGet(attribute)).host(), 0).toString());
      }
    }
  }

  /**
   * What a built-in peer's end of an emulated link does: each end impairs what it sends, so that
   * the rate holds it back.
   */
  public static @Nullable Emulation farEnd(@Nullable Emulation near) {
    if (near == null) {
      return null;
    }
    Emulation far = MibFactory.eINSTANCE.createEmulation();
    far.setSeed(near.getSeed() + 1);
    far.setOutbound(EcoreUtil.copy(near.getInbound()));
    return far;
  }

  public static Service service(int port, ServiceKind kind) {
    Service service = MibFactory.eINSTANCE.createService();
    service.setPort(Integer.toString(port));
    service.setKind(kind);
    return service;
  }

  public static @Nullable SpacePackets spacePackets(Link link) {
    return link instanceof NetworkLink socket
        ? socket.getSpacePackets()
        : link instanceof UnboundLink other ? other.getSpacePackets() : null;
  }

  /** The means by which a link receives: itself, or the link in its {@code receiveOver}. */
  public static Link receiver(Link link) {
    ReceiveOver over = link.getReceiveOver();
    return over == null || over.getLinks().isEmpty() ? link : over.getLinks().get(0);
  }

  public static List<RemoteEntity> peersOn(Mib mib, Link link) {
    return mib.getRemoteEntities().stream()
        .filter(peer -> link.equals(link(mib, peer.getLink())))
        .toList();
  }

  public static Path root(Filestore filestore, Path mibFile) {
    return folder(filestore.getRoot(), mibFile);
  }

  /** A relative folder starts at the MIB file's, and ~ at home. */
  public static Path folder(String root, Path mibFile) {
    return (root.startsWith("~/")
            ? Path.of(System.getProperty("user.home"), root.substring(2))
            : mibFile.toAbsolutePath().resolveSibling(root))
        .normalize();
  }

  /** What users call an entity. */
  public static String name(@Nullable String name, long id) {
    return name == null || name.isBlank() ? "entity " + Long.toUnsignedString(id) : name;
  }

  static @Nullable Duration interval(@Nullable String text) {
    return text == null ? null : Quantities.duration(text);
  }

  public static long rate(@Nullable String text) {
    return text == null ? Pacer.UNLIMITED : Quantities.rate(text);
  }

  /** The most that a link sends: its rate limit, and no more than its serial line carries. */
  public static long sendRate(Link link) {
    return Pacer.least(
        rate(link.getRate()),
        link instanceof SerialLink port ? RadioValues.serial(port).rate() : Pacer.UNLIMITED);
  }

  /** Parses a binding space and its data, such as {@code 10:abcd} (3.2.5). */
  public static TcpOption.Binding binding(String text) {
    if (!text.matches("\\d{1,3}(:(\\p{XDigit}{4})*)?")) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is not a binding space and whole 16-bit words of hex, such as 10:abcd");
    }
    String[] parts = (text + ":").split(":", -1);
    return new TcpOption.Binding(Integer.parseInt(parts[0]), 0, Octets.ofHex(parts[1]));
  }

  /** Parses round trips or whole seconds, such as {@code 2rtt} or {@code 30s} (5.2.2.9). */
  public static CorruptionAge corruptionAge(String text) {
    Matcher trips = Pattern.compile("(?i)(\\d{1,9}) *rtts?").matcher(text.strip());
    if (trips.matches()) {
      return new CorruptionAge(
          CorruptionAge.Units.ROUND_TRIP_TIMES, Integer.parseInt(trips.group(1)));
    }
    String expected =
        "\"" + text + "\" is neither round trips nor whole seconds, such as 2rtt or 30s";
    Duration time;
    try {
      time = Quantities.duration(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(expected, e);
    }
    if (time.getNano() != 0) {
      throw new IllegalArgumentException(expected);
    }
    return new CorruptionAge(
        CorruptionAge.Units.ELAPSED_TIME_SECONDS,
        (int) Math.min(time.getSeconds(), Integer.MAX_VALUE));
  }

  /**
   * Parses IPv4 options, whose lengths must add up (RFC 791 3.1): hosts drop a packet whose do not.
   */
  public static Octets ipOptions(@Nullable String text) {
    Octets options = text == null ? Octets.EMPTY : HexText.parse(text);
    if (options.length() > 40) {
      throw new IllegalArgumentException(
          "IPv4 allows 40 octets of options, not " + options.length());
    }
    ByteBuffer in = options.buffer().slice();
    for (int at = 0; at < in.limit() && in.get(at) != 0; ) {
      boolean padding = in.get(at) == 1;
      int length = padding ? 1 : at + 1 < in.limit() ? in.get(at + 1) & 0xFF : 0;
      if (!padding && (length < 2 || at + length > in.limit())) {
        throw new IllegalArgumentException("the length of the option at octet " + at + " is wrong");
      }
      at += length;
    }
    return options;
  }

  /** Parses one host's address, with a port or without. Zeros stand for what is left out. */
  public static TransportAddress socket(@Nullable String text) {
    if (text == null) {
      return new TransportAddress(Ipv4Address.ANY, 0);
    }
    TransportAddress socket =
        text.contains(":")
            ? TransportAddress.parse(text)
            : new TransportAddress(Ipv4Address.parse(text), 0);
    if (!socket.address().isUnicast() && !socket.address().equals(Ipv4Address.ANY)) {
      throw new IllegalArgumentException(socket.address() + " is not the address of one host");
    }
    return socket;
  }

  /** The options of a service, a gateway or a connection link, whichever protocol's they are. */
  public static @Nullable EObject options(EObject part) {
    return part.eContents().stream().filter(MibValues::isOptions).findFirst().orElse(null);
  }

  static boolean isOptions(EObject part) {
    return part instanceof ScpsOptions || part instanceof CatTpOptions;
  }
}
