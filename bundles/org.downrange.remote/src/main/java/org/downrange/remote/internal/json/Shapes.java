package org.downrange.remote.internal.json;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.downrange.link.Address;
import org.downrange.model.mib.MibPackage;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.history.Throughput;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/** The shape of each type. */
public final class Shapes {
  /** A century, in seconds. */
  private static final double LONGEST = 3.2e9;

  private static final Map<Type, Shape> KNOWN = new ConcurrentHashMap<>();

  static {
    Scalar truth = Scalar.of(Boolean.class, "boolean", "", String::valueOf, Boolean::valueOf);
    Scalar whole =
        Scalar.of(Integer.class, "integer", "a whole number", String::valueOf, Integer::valueOf);
    KNOWN.putAll(
        Map.of(boolean.class, truth, Boolean.class, truth, int.class, whole, Integer.class, whole));
    KNOWN.put(
        long.class,
        Scalar.of(Long.class, "integer", "a whole number", String::valueOf, Long::valueOf));
    // Boxed, they are entity IDs or transfers' numbers.
    KNOWN.put(
        Long.class,
        Scalar.of(
            Long.class,
            "integer",
            "a whole number from 0",
            Long::toUnsignedString,
            Long::parseUnsignedLong));
    KNOWN.put(
        double.class,
        Scalar.of(
            Double.class,
            "number",
            "a number",
            value -> String.valueOf(Double.isFinite(value) ? value : 0),
            Double::valueOf));
    KNOWN.put(Double.class, Shapes.of(double.class));
    KNOWN.put(
        Duration.class,
        Scalar.of(
            Duration.class,
            "number",
            "a number of seconds",
            value ->
                BigDecimal.valueOf(value.getSeconds())
                    .add(BigDecimal.valueOf(value.getNano(), 9))
                    .stripTrailingZeros()
                    .toPlainString(),
            Shapes::seconds));
    text(String.class, "", value -> value, value -> value);
    text(Instant.class, "a time such as 2027-01-31T14:30:00Z", Instant::toString, Shapes::time);
    text(Path.class, "a path", Path::toString, Path::of);
    text(Octets.class, "octets in hexadecimal", Octets::toString, Octets::ofHex);
    text(
        InetSocketAddress.class,
        "HOST:PORT",
        value -> Address.of(value).toString(),
        Shapes::socket);
    text(
        EClass.class,
        "a type of the MIB",
        value -> value.getEPackage().getNsURI() + "#" + value.getName(),
        Shapes::modelType);
  }

  private Shapes() {}

  private static <T> void text(
      Class<T> kind, String description, Function<T, String> format, Function<String, T> parse) {
    KNOWN.put(kind, Scalar.of(kind, "string", description, format, parse));
  }

  public static Shape of(Type type) {
    Shape shape = KNOWN.get(type);
    if (shape == null) {
      shape = make(type);
      KNOWN.put(type, shape);
    }
    return shape;
  }

  private static Shape make(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] of = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class
          ? new MapShape((Scalar) of(of[0]), of(of[1]))
          : new ListShape(of(of[0]), generic.getRawType() == Set.class, number(of[0]));
    } else if (type == SendOptions.class) {
      return PutOptions.shape();
    }
    Class<?> kind = (Class<?>) type;
    if (kind.isEnum()) {
      return Scalar.ofEnum(kind);
    } else if (kind.isRecord()) {
      return ObjectShape.ofRecord(kind);
    } else if (kind.isSealed()) {
      return new ChoiceShape(kind);
    }
    throw new IllegalStateException(type + " has no JSON form");
  }

  /** The long lists that change a little at a time are in the order of these. */
  private static @Nullable ToLongFunction<Object> number(Type element) {
    return Map.<Type, ToLongFunction<Object>>of(
            Transfer.class, each -> ((Transfer) each).number(),
            ConnectionStatus.class, each -> ((ConnectionStatus) each).number(),
            StationEvent.class, each -> ((StationEvent) each).serial(),
            Throughput.class, each -> ((Throughput) each).time().toEpochMilli())
        .get(element);
  }

  private static Duration seconds(String text) {
    double roughly = Math.abs(Double.parseDouble(text));
    // Far from 1, an exact reading would take memory without bound.
    if (roughly > LONGEST || roughly < 1e-10) {
      return Duration.ofSeconds((long) Double.parseDouble(text));
    }
    return Duration.ofNanos(new BigDecimal(text).movePointRight(9).longValue());
  }

  private static Instant time(String text) {
    Instant time = Instant.parse(text);
    if (Math.abs(time.getEpochSecond()) > Long.MAX_VALUE / 1000) {
      throw new DateTimeException("the station counts in milliseconds");
    }
    return time;
  }

  private static InetSocketAddress socket(String text) {
    try {
      return Address.parse(text).resolve();
    } catch (IOException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  private static EClass modelType(String text) {
    String space = text.substring(0, Math.max(0, text.lastIndexOf('#')));
    EPackage model =
        space.equals(MibPackage.eNS_URI)
            ? MibPackage.eINSTANCE
            : EPackage.Registry.INSTANCE.getEPackage(space);
    // That of a protocol which only the station has shows as a type with no options.
    return model != null
            && model.getEClassifier(text.substring(space.length() + 1)) instanceof EClass type
        ? type
        : EcorePackage.Literals.EOBJECT;
  }
}
