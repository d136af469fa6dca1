package org.downrange.remote.internal.client;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.downrange.capture.frame.LiveRing;
import org.downrange.remote.ProcessService;
import org.downrange.remote.internal.api.PacketFeed;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Routes;
import org.downrange.remote.internal.api.Snapshot;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.StationListener;
import org.downrange.station.service.CaptureService;
import org.downrange.station.service.ConnectionService;
import org.downrange.station.service.EventService;
import org.downrange.station.service.FileService;
import org.downrange.station.service.KeptService;
import org.downrange.station.service.LinkService;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.MibService;
import org.downrange.station.service.PassService;
import org.downrange.station.service.PassSourceService;
import org.downrange.station.service.QueueService;
import org.downrange.station.service.StationServices;
import org.downrange.station.service.TransferService;
import org.jspecify.annotations.Nullable;

/**
 * The services of another process's station. Snapshots come from the mirror, and the rest are
 * calls.
 */
public final class RemoteServices implements StationServices {
  private final Http http;
  private final Mirror mirror;
  private final boolean sharesPaths;
  private final Map<Class<?>, Object> made = new ConcurrentHashMap<>();

  public RemoteServices(Http http, Mirror mirror, boolean sharesPaths) {
    this.http = http;
    this.mirror = mirror;
    this.sharesPaths = sharesPaths;
  }

  /** The process, which needs no mirror. */
  public static ProcessService process(Http http) {
    return proxy(
        ProcessService.class,
        (self, method, arguments) -> http.call(Routes.of(method).orElseThrow(), List.of()));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                method.isDefault()
                    ? InvocationHandler.invokeDefault(self, method, arguments)
                    : method.getDeclaringClass() == Object.class
                        ? method.invoke(handler, arguments)
                        : handler.invoke(self, method, arguments)));
  }

  private <T> T service(Class<T> type) {
    return type.cast(
        made.computeIfAbsent(
            type,
            any ->
                proxy(
                    type,
                    (self, method, arguments) ->
                        answer(
                            method,
                            arguments == null
                                ? new ArrayList<>()
                                : new ArrayList<>(Arrays.asList(arguments))))));
  }

  private @Nullable Object answer(Method method, List<@Nullable Object> arguments)
      throws IOException {
    Snapshot latest = mirror.latest();
    return switch (method.getDeclaringClass().getSimpleName() + "." + method.getName()) {
      case "TransferService.all" -> latest.transfers();
      case "QueueService.edition" -> latest.queueEdition();
      case "LinkService.status" -> latest.status();
      case "LinkService.traits" -> latest.traits();
      case "LinkService.emulated" -> latest.emulated();
      case "LinkService.throughput" ->
          latest.throughput().getOrDefault(String.valueOf(arguments.get(0)), List.of());
      case "ConnectionService.connections" -> latest.connections();
      case "ConnectionService.endpoints" -> latest.endpoints();
      case "KeptService.stamp" -> latest.keptStamp();
      case "MibService.edition" -> latest.mibEdition();
      case "EventService.recent" -> latest.events();
      case "EventService.auditStamp" -> latest.auditStamp();
      case "EventService.listen" ->
          mirror.listen((StationListener) requireNonNull(arguments.get(0)));
      case "QueueService.add", "QueueService.send" -> queueFiles(method, arguments);
      case "ConnectionService.open", "ConnectionService.listen", "ConnectionService.sendFile" ->
          call(method, sharesPaths ? arguments : new Handover(this).withFilesUploaded(arguments));
      default -> call(method, arguments);
    };
  }

  private @Nullable Object call(Method method, List<@Nullable Object> arguments)
      throws IOException {
    Object result = http.call(Routes.of(method).orElseThrow(), arguments);
    mirror.await(http.changes());
    return result;
  }

  /** The station has a working folder of its own, and its own {@code /dev/stdin} and the like. */
  private static Path forAnotherProcess(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    return absolute.startsWith("/dev") || absolute.startsWith("/proc")
        ? absolute.toRealPath()
        : absolute;
  }

  private @Nullable Object queueFiles(Method method, List<@Nullable Object> arguments)
      throws IOException {

    Map<Path, String> files = new LinkedHashMap<>();
    for (Map.Entry<?, ?> each : ((Map<?, ?>) requireNonNull(arguments.get(1))).entrySet()) {
      files.put(forAnotherProcess((Path) each.getKey()), (String) each.getValue());
    }
    arguments.set(1, files);
    return sharesPaths
        ? call(method, arguments)
        : new Handover(this)
            .queue(
                (Long) requireNonNull(arguments.get(0)),
                files,
                (SendOptions) requireNonNull(arguments.get(2)),
                arguments.size() > 3
                    ? (SendQueue.When) requireNonNull(arguments.get(3))
                    : SendQueue.When.IN_TURN);
  }

  @Override
  public TransferService transfers() {
    return service(TransferService.class);
  }

  @Override
  public QueueService queue() {
    return service(QueueService.class);
  }

  @Override
  public PassService passes() {
    return service(PassService.class);
  }

  @Override
  public PassSourceService passSources() {
    return service(PassSourceService.class);
  }

  @Override
  public LinkService links() {
    return service(LinkService.class);
  }

  @Override
  public ConnectionService connections() {
    return service(ConnectionService.class);
  }

  @Override
  public FileService files() {
    return service(FileService.class);
  }

  @Override
  public KeptService kept() {
    return service(KeptService.class);
  }

  @Override
  public MibService mib() {
    return service(MibService.class);
  }

  @Override
  public EventService events() {
    return service(EventService.class);
  }

  @Override
  public CaptureService capture() {
    return new CaptureService() {
      @Override
      public Closeable tap(LiveRing ring) throws IOException {
        return new RemoteTap(http, Route.Feed.PACKETS, ring);
      }

      @Override
      public Closeable sample(LiveRing ring) throws IOException {
        return new RemoteTap(http, Route.Feed.SAMPLE, ring);
      }

      @Override
      public void fill(LiveRing ring) throws IOException {
        try (InputStream held = http.stream(Route.Feed.HELD)) {
          PacketFeed.receive(held, ring, () -> true);
        }
      }
    };
  }

  @Override
  public LoanService loans() {
    return service(LoanService.class);
  }

  @Override
  public boolean sharesPaths() {
    return sharesPaths;
  }
}
