package org.downrange.remote.internal.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One route: its verb and path, and the call that it makes. */
public final class Route {
  public static final String BASE = "/api/v1/";

  private final String verb;
  private final String path;
  private final String summary;
  private final @Nullable Call call;
  private final @Nullable Feed feed;

  /** The routes whose answer is not simply what a service returns. */
  public enum Feed {
    DESCRIPTION("application/json", false),
    TRANSFERS("application/json", false),
    METRICS("text/plain; version=0.0.4; charset=utf-8", false),
    EVENTS("text/event-stream", true),
    CAPTURE("application/x-pcapng", true),
    WATCH("application/x-ndjson", true),
    PACKETS("application/octet-stream", true),
    SAMPLE("application/octet-stream", true),
    HELD("application/octet-stream", true);

    private final String mediaType;
    private final boolean stream;

    Feed(String mediaType, boolean stream) {
      this.mediaType = mediaType;
      this.stream = stream;
    }

    public String mediaType() {
      return mediaType;
    }

    public boolean isStream() {
      return stream;
    }
  }

  /**
   * Makes one.
   *
   * @param target such as {@code GET kept/{number}}. An argument that ends the path of a file takes
   *     in slashes
   */
  Route(String target, String summary, @Nullable Call call, @Nullable Feed feed) {
    String[] parts = target.split(" ", 2);
    verb = parts[0];
    path = parts[1].startsWith("/") ? parts[1] : BASE + parts[1];
    this.summary = summary;
    this.call = call;
    this.feed = feed;
  }

  public String verb() {
    return verb;
  }

  public String path() {
    return path;
  }

  public String summary() {
    return summary;
  }

  /** Null for a feed. */
  public @Nullable Call call() {
    return call;
  }

  public @Nullable Feed feed() {
    return feed;
  }

  public boolean changes() {
    return !verb.equals("GET");
  }

  /** Whether the arguments that are not in the path make up the body, as against the query. */
  public boolean takesJson() {
    return changes() && call != null && !call.takesContent();
  }

  public boolean hasInPath(String argument) {
    return path.contains("{" + argument + "}");
  }

  /** The path's arguments, still encoded, if it is this route's. */
  public Optional<Map<String, String>> match(String rawPath) {
    String[] own = path.split("/", -1);
    String[] given = rawPath.split("/", path.endsWith("/{name}") ? own.length : -1);
    Map<String, String> arguments = new LinkedHashMap<>();
    if (own.length != given.length) {
      return Optional.empty();
    }
    for (int i = 0; i < own.length; i++) {
      if (own[i].startsWith("{")) {
        arguments.put(own[i].substring(1, own[i].length() - 1), given[i]);
      } else if (!own[i].equals(given[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(arguments);
  }

  @Override
  public String toString() {
    return verb + " " + path;
  }
}
