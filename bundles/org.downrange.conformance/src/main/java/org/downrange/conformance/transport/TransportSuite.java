package org.downrange.conformance.transport;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestRun;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;

/** A suite whose peer is a host on one of the MIB's transport endpoints. */
public abstract class TransportSuite<E extends TransportEndpoint> implements Suite {
  private static final int LAST_PORT = 0xFFFF;
  private static final Duration LEAST_PATIENCE = Duration.ofMillis(100);
  private static final Duration MOST_PATIENCE = Duration.ofHours(1);

  private final Class<E> type;
  private final Setting port;
  private final Setting slots;
  private final Setting closedPort =
      setting("closed-port", "Closed port", "A port of the peer where nothing listens.", "1023");
  private final Setting listenPort =
      setting(
          "listen-port",
          "Listening port",
          "The tester's port to which the peer connects, if it is to be tested as a client.",
          "");
  private final Setting patience =
      setting(
          "patience",
          "Patience",
          "How long an answer may take. A timer of the peer may take four times as long.",
          "5s");

  /**
   * The way to one host.
   *
   * @param host as the endpoint names it
   * @param route as a capture shows it
   */
  public record Way(String host, Route route, Transport transport) {}

  protected TransportSuite(Class<E> type, int usualPort, int usualSlots) {
    this.type = type;
    port =
        setting(
            "port",
            "Port",
            "Where the peer takes one connection after another. If it echoes, it is tested as a sender too.",
            Integer.toString(usualPort));
    slots =
        setting(
            "slots",
            "Connections",
            "How many connections the peer has room for at once.",
            Integer.toString(usualSlots));
  }

  /** The hosts that the endpoint names. */
  protected abstract List<String> hosts(E endpoint);

  protected abstract Way way(E endpoint, String host, Request request);

  /** Whole sentences on what else the protocol's tests send. */
  protected abstract List<String> actions(Target target);

  protected static Setting setting(String key, String label, String help, String preset) {
    return new Setting(key, label, help, preset, List.of());
  }

  /** The {@link Suite.Peer#key} of a host. */
  public static String key(String endpoint, String host) {
    return endpoint + "/" + host;
  }

  @Override
  public List<Suite.Peer> peers(Mib mib) {
    return endpoints(mib)
        .flatMap(
            endpoint ->
                hosts(endpoint).stream()
                    .map(
                        host ->
                            new Suite.Peer(
                                key(endpoint.getName(), host),
                                host + " (" + endpoint.getName() + ")")))
        .toList();
  }

  @Override
  public List<Setting> settings() {
    return List.of(port, closedPort, listenPort, slots, patience);
  }

  private Stream<E> endpoints(Mib mib) {
    return mib.getEndpoints().stream().filter(type::isInstance).map(type::cast);
  }

  @Override
  public TestRun prepare(Request request) {
    E endpoint =
        endpoints(request.mib())
            .filter(each -> request.peer().startsWith(key(each.getName(), "")))
            .max(Comparator.comparingInt(each -> each.getName().length()))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the MIB has no " + title() + " peer \"" + request.peer() + "\""));
    Way way =
        way(endpoint, request.peer().substring(key(endpoint.getName(), "").length()), request);
    Target target = target(request);
    Plan plan =
        new Plan(
            name(),
            way.host(),
            way.route(),
            request.selection().pick(tests()),
            sentences(way, target));
    return new TransportRun(plan, request, endpoint.getName(), way, target);
  }

  private Target target(Request request) {
    Duration wait;
    try {
      wait = Quantities.duration(request.value(patience));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(patience.key() + ": " + e.getMessage(), e);
    }
    if (wait.compareTo(LEAST_PATIENCE) < 0 || wait.compareTo(MOST_PATIENCE) > 0) {
      throw new IllegalArgumentException(
          patience.key() + ": " + request.value(patience) + " is not from 100ms to 1h");
    }
    Target target =
        new Target(
            number(request, port, LAST_PORT),
            number(request, closedPort, LAST_PORT),
            request.value(listenPort).isEmpty() ? 0 : number(request, listenPort, LAST_PORT),
            number(request, slots, 64),
            wait,
            request.operator());
    if (target.closedPort() == target.port()) {
      throw new IllegalArgumentException(
          closedPort.key()
              + ": "
              + target.port()
              + " is the port where the peer listens; name another");
    }
    return target;
  }

  private static int number(Request request, Setting setting, int most) {
    String text = request.value(setting);
    int number = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
    if (number < 1 || number > most) {
      throw new IllegalArgumentException(
          setting.key() + ": " + Words.printable(text) + " is not from 1 to " + most);
    }
    return number;
  }

  private List<String> sentences(Way way, Target target) {
    List<String> all = new ArrayList<>();
    all.add(
        "It opens connections to port "
            + target.port()
            + " of "
            + way.host()
            + ", at most "
            + target.slots()
            + " at a time, and resets each when its test is over.");
    all.add(
        "It sends letters and digits on them, which the application on that port receives. Some packets are damaged, repeated, out of order or illegal.");
    all.add(
        "It calls port " + target.closedPort() + ", where nothing should listen, and no other.");
    all.addAll(actions(target));
    if (target.listenPort() != 0) {
      all.add(
          "It waits several times for the peer to connect to port "
              + target.listenPort()
              + " of the tester, and resets those connections too.");
    }
    return all;
  }
}
