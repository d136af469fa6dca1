package org.downrange.station.internal.mib;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.downrange.capture.Services;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.transport.Protocol;

/** Our own protocols, and those that other bundles register as services. */
public final class Protocols {
  /** Those of this bundle's {@code META-INF/services}, which OSGi's registry does not have. */
  private static final List<Protocol> OWN =
      ServiceLoader.load(Protocol.class, Protocols.class.getClassLoader()).stream()
          .filter(each -> isOwn(each.type()))
          .map(ServiceLoader.Provider::get)
          .toList();

  private Protocols() {}

  public static Protocol of(TransportEndpoint model) {
    return Stream.concat(
            Services.all(Protocol.class).stream().filter(each -> !isOwn(each.getClass())),
            OWN.stream())
        .filter(each -> each.serves(model))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("no protocol is installed for " + model.getName()));
  }

  private static boolean isOwn(Class<?> type) {
    return type.getName().startsWith("org.downrange.station.internal.");
  }
}
