package org.downrange.remote.internal.server;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.remote.JsonLines;
import org.downrange.remote.ProcessService;
import org.downrange.remote.internal.api.Call;
import org.downrange.remote.internal.api.OpenApi;
import org.downrange.remote.internal.api.Refusal;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Routes;
import org.downrange.remote.internal.api.Snapshot;
import org.downrange.remote.internal.json.Fields;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import org.downrange.station.service.ForbiddenException;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;

/** Takes each request through admission and the limits to its route. */
final class Dispatcher {
  private static final long SECOND = 1_000_000_000;

  private final Station station;
  private final Admission admission;
  private final HttpFront.Host host;
  private final NewsLog log = new NewsLog();
  private final Closeable listening;
  private final NewsStreams news = new NewsStreams(log);
  private final PacketStreams packets;
  private final Places calls = new Places(Limits.CALLS, "calls");
  private final Places longCalls = new Places(Limits.LONG_CALLS, "calls with a long body");
  private final Places files = new Places(Limits.FILES, "uploads and downloads");
  private final Places streams = new Places(Limits.STREAMS, "streams");
  private final AtomicInteger clients = new AtomicInteger();
  private final Pace pace = new Pace();
  private volatile boolean closing;

  /** So many of one kind at once. Each kind has its own, so that none can shut another out. */
  private record Places(int most, String noun, Semaphore free) {
    Places(int most, String noun) {
      this(most, noun, new Semaphore(most));
    }

    boolean take(int count) {
      try {
        return free.tryAcquire(count, Limits.TURN.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
  }

  Dispatcher(Station station, Admission admission, HttpFront.Host host) {
    this.station = station;
    this.admission = admission;
    this.host = host;
    packets = new PacketStreams(station.services().capture());
    station.events().forEach(log::event);
    listening = station.services().events().listen(log);
  }

  /** It fails if the connection is of no more use. */
  void handle(Exchange exchange, boolean forOwner) throws IOException {
    try {
      answer(exchange, forOwner);
    } catch (IOException | RuntimeException e) {
      if (exchange.isAnswered()) {
        throw e;
      }
      exchange.refuse(Refusal.of(e));
      exchange.finish();
    }
  }

  private void answer(Exchange exchange, boolean forOwner) throws IOException {
    Admission.Visitor visitor = admission.admit(exchange, forOwner);
    if (visitor.onlyLooks() && !exchange.verb().matches("GET|HEAD")) {
      throw new ForbiddenException(visitor.caller().name() + " is a viewer, and may only look");
    }
    Route route = route(exchange);
    Call call = route.call();
    Route.Feed feed = route.feed();
    Places places =
        call != null && (call.takesContent() || call.givesContent())
            ? files
            : feed != null && feed.isStream()
                ? streams
                : route.takesJson()
                        && (exchange.length() < 0 || exchange.length() > Limits.LONG_BODY)
                    ? longCalls
                    : calls;
    if (closing || !places.take(1)) {
      exchange.setHeader("Retry-After", "1");
      throw new Refusal(
          503,
          closing
              ? "the station is stopping"
              : "the station takes at most " + places.most() + " " + places.noun() + " at once");
    }
    try {
      if (call != null) {
        Calls.answer(
            route,
            call,
            service(call.service(), visitor),
            pace,
            exchange,
            () -> {
              // A loan's packets come too often for each to cost every client a snapshot.
              if (route.changes() && call.service() != LoanService.class) {
                exchange.setHeader(Snapshot.CHANGES, Long.toString(log.changed()));
              }
            });
      } else {
        Arguments.read(route, new Fields(List.of()), exchange);
        feed(requireNonNull(feed), exchange, lease(exchange, forOwner));
      }
      exchange.finish();
    } finally {
      places.free().release();
    }
  }

  private static Route route(Exchange exchange) throws Refusal {
    if (exchange.target().toString().length() > Limits.URL) {
      throw new Refusal(414, "a URL has at most " + Words.size(Limits.URL));
    }
    String path = String.valueOf(exchange.target().getRawPath());
    List<Route> found = Routes.all().stream().filter(each -> each.match(path).isPresent()).toList();
    for (Route route : found) {
      if (route.verb().equals(exchange.verb())) {
        return route;
      }
    }
    if (found.isEmpty()) {
      throw new Refusal(
          404, "there is no route " + path + "; " + Route.BASE + "openapi.json lists them");
    }
    String allowed = found.stream().map(Route::verb).collect(Collectors.joining(", "));
    exchange.setHeader("Allow", allowed);
    throw new Refusal(405, path + " takes " + allowed);
  }

  private Object service(Class<?> type, Admission.Visitor visitor) {
    if (type == ProcessService.class) {
      return new ProcessService() {
        @Override
        public About about() {
          return host.about(visitor.caller().name(), visitor.role(), clients.get());
        }

        @Override
        public void stop() throws IOException {
          visitor.caller().requireOwner("stop the station");
          host.stop();
        }
      };
    }
    StationServices all = station.services(visitor.caller());
    return Stream.of(
            all.transfers(),
            all.queue(),
            all.passes(),
            all.passSources(),
            all.links(),
            all.connections(),
            all.files(),
            all.kept(),
            all.mib(),
            all.events(),
            all.loans())
        .filter(type::isInstance)
        .findFirst()
        .orElseThrow();
  }

  private Lease lease(Exchange exchange, boolean forOwner) {
    AtomicLong checked = new AtomicLong(System.nanoTime());
    return () -> {
      if (System.nanoTime() - checked.get() > SECOND / 2) {
        admission.admit(exchange, forOwner);
        checked.set(System.nanoTime());
      }
      return !closing;
    };
  }

  private void feed(Route.Feed feed, Exchange exchange, Lease lease) throws IOException {
    switch (feed) {
      case DESCRIPTION ->
          exchange.answerInText(200, feed.mediaType()).append(OpenApi.describe() + "\n").flush();
      case METRICS ->
          exchange
              .answerInText(200, feed.mediaType())
              .append(Metrics.of(station.services(), log.faults()))
              .flush();
      case TRANSFERS -> listTransfers(exchange);
      case EVENTS -> news.events(exchange, lease);
      case CAPTURE -> packets.pcapng(exchange, lease);
      case PACKETS, SAMPLE -> packets.feed(exchange, lease, feed == Route.Feed.SAMPLE);
      case HELD -> packets.held(exchange);
      case WATCH -> {
        clients.incrementAndGet();
        try {
          news.watch(station.services(), exchange, lease);
        } finally {
          clients.decrementAndGet();
        }
      }
    }
  }

  private void listTransfers(Exchange exchange) throws IOException {
    List<Transfer> all = pace.list(station::transfersNow);
    Writer out = exchange.answerInText(200, Route.Feed.TRANSFERS.mediaType()).append('[');
    for (int i = 0; i < all.size(); i++) {
      out.append(i == 0 ? "" : ",\n").append(JsonLines.listed(all.get(i)).toString());
    }
    out.append("]\n").flush();
  }

  void tick(long now) {
    packets.rest(now);
  }

  /** Lets each stream say its last, and each call end, if that takes no more than a moment. */
  void close() throws IOException {
    closing = true;
    log.changed();
    List.of(streams, calls).forEach(places -> places.take(places.most()));
    listening.close();
  }
}
