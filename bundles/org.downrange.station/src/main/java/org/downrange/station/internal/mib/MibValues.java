package org.downrange.station.internal.mib;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.downrange.capture.frame.HexText;
import org.downrange.link.Address;
import org.downrange.link.Pacer;
import org.downrange.model.io.Metadata;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.segment.TcpOption;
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

  /** Parses a binding space and its data, such as {@code 10:abcd} (3.2.5). */
  public static TcpOption.Binding binding(String text) {
    if (!text.matches("\\d{1,3}(:(\\p{XDigit}{4})*)?")) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is not a binding space and whole 16-bit words of hex, such as 10:abcd");
    }
    String[] parts = (text + ":").split(":", -1);
    return new TcpOption.Binding(Integer.parseInt(parts[0]), 0, Octets.ofHex(parts[1]));
  }
}
