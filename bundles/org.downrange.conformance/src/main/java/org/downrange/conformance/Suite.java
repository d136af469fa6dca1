package org.downrange.conformance;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.downrange.capture.Services;
import org.downrange.model.mib.Mib;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;

/** The tests of one protocol. Another is registered as a service, and replaces any of its name. */
public interface Suite {
  /** Its name on the command line, which is also its proforma's. */
  String name();

  /** The protocol, as people write it. */
  String title();

  List<TestCase> tests();

  /** The peers of a MIB that it can test. */
  List<Peer> peers(Mib mib);

  /** What a user may tell it, besides the MIB. */
  List<Setting> settings();

  /**
   * Works out a run, and sends nothing.
   *
   * @throws IllegalArgumentException for a peer, setting or test that is wrong
   */
  TestRun prepare(Request request) throws IOException;

  static List<Suite> all() {
    // OSGi's registry does not have those of this bundle's own META-INF/services.
    Map<String, Suite> suites = new LinkedHashMap<>();
    ServiceLoader.load(Suite.class, Suite.class.getClassLoader())
        .forEach(each -> suites.put(each.name(), each));
    Services.all(Suite.class).forEach(each -> suites.put(each.name(), each));
    return List.copyOf(suites.values());
  }

  static Suite named(String name) {
    return all().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there are no tests of " + name));
  }

  /**
   * An implementation that can be tested.
   *
   * @param key names it in a {@link Request}
   */
  record Peer(String key, String label) {}

  /**
   * One thing that a user may set, as text.
   *
   * @param key also the option's name on the command line
   * @param choices empty for free text
   */
  record Setting(String key, String label, String help, String preset, List<String> choices) {}

  /**
   * What to test, and how.
   *
   * @param station the one that runs the MIB and holds its links, or null if none does
   * @param settings by key; one that is missing or empty has its preset
   */
  record Request(
      Mib mib,
      @Nullable StationServices station,
      String peer,
      Map<String, String> settings,
      Selection selection,
      Operator operator) {
    public String value(Setting setting) {
      String given = settings.getOrDefault(setting.key(), "").strip();
      return given.isEmpty() ? setting.preset() : given;
    }
  }
}
