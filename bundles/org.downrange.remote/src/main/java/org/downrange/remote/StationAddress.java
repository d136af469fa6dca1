package org.downrange.remote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.link.Address;
import org.downrange.remote.internal.access.JsonFile;
import org.downrange.remote.internal.access.Pin;
import org.downrange.remote.internal.client.Http;
import org.downrange.remote.internal.client.Mirror;
import org.downrange.remote.internal.client.RemoteServices;
import org.downrange.wire.Words;

/** Where a station answers, and how to get in. */
public final class StationAddress {
  /** The environment variable that holds a named token. */
  public static final String TOKEN = "DOWNRANGE_TOKEN";

  private final Http http;
  private final boolean sharesPaths;

  /** The fingerprints that a workspace has pinned, by URL. */
  public record Pins(int version, Map<String, String> fingerprints) {}

  /** Decides on a station that is met for the first time. */
  public interface FirstMeeting {
    /** Returns if the fingerprint is to be pinned. */
    void consider(String url, String fingerprint) throws IOException;
  }

  private StationAddress(Http http, boolean sharesPaths) {
    this.http = http;
    this.sharesPaths = sharesPaths;
  }

  /** The workspace's own station, as its owner. */
  public static StationAddress of(StationCard card) {
    return new StationAddress(new Http(card.url(), card.token(), null), true);
  }

  /**
   * Any station, by a named token.
   *
   * @param workspace where the pins are kept
   * @param fingerprint the one to pin; empty for the one that is pinned, or is shown at the first
   *     meeting
   */
  public static StationAddress of(
      String url, String token, Path workspace, String fingerprint, FirstMeeting meeting)
      throws IOException {
    Matcher parts = Pattern.compile("(?i)(https?)://([^/@?#]+?)(:\\d+)?/*").matcher(url.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "\"" + url + "\" is not a station's URL, such as https://ground.example:8443");
    }
    boolean tls = parts.group(1).equalsIgnoreCase("https");
    Address address =
        Address.parse(
            parts.group(2).toLowerCase(Locale.ROOT)
                + Objects.requireNonNullElse(parts.group(3), tls ? ":443" : ":80"));
    if (!tls && !address.isLoopback()) {
      throw new IllegalArgumentException(
          "a token is not sent in the clear to another machine; write https://" + address);
    }
    if (!token.strip().matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "that is no token; \"downrange station token add\" on the station's machine makes one");
    }
    String base = (tls ? "https://" : "http://") + address;
    return new StationAddress(
        new Http(
            base,
            token.strip(),
            tls ? new Pin(pinned(base, address, workspace, fingerprint, meeting)) : null),
        false);
  }

  /** The same, with the token that the environment has. A first meeting is told of, and trusted. */
  public static StationAddress fromEnvironment(
      String url, Path workspace, String fingerprint, Consumer<String> notice) throws IOException {
    String token = System.getenv(TOKEN);
    if (token == null || token.isBlank()) {
      throw new IllegalArgumentException(
          "--station needs a token in the environment variable " + TOKEN);
    }
    return of(
        url,
        token,
        workspace,
        fingerprint,
        (met, shown) ->
            notice.accept(
                "first contact with "
                    + met
                    + "; its certificate is now pinned, with the fingerprint "
                    + shown));
  }

  private static String pinned(
      String url, Address address, Path workspace, String given, FirstMeeting meeting)
      throws IOException {
    String wanted = given.strip().replace(":", "").toLowerCase(Locale.ROOT);
    if (!wanted.matches("|\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          "a fingerprint is 64 hexadecimal digits, as \"station status\" shows it");
    }
    JsonFile<Pins> file = JsonFile.in(workspace, "pins.json", Pins.class);
    Pins none = new Pins(1, Map.of());
    String known = file.read().orElse(none).fingerprints().get(url);
    if (known != null && (wanted.isEmpty() || wanted.equals(known))) {
      return known;
    }
    String shown;
    try {
      shown = Pin.shownBy(address.resolve(), Http.CONNECT_MILLIS);
    } catch (IOException e) {
      throw new IOException("the station at " + url + " cannot be reached: " + Words.cause(e), e);
    }
    if (wanted.isEmpty()) {
      meeting.consider(url, shown);
    } else if (!wanted.equals(shown)) {
      throw new IOException(
          "the certificate of " + url + " has the fingerprint " + shown + ", not " + wanted);
    }
    file.edit(
        none,
        before -> {
          Map<String, String> all = new TreeMap<>(before.fingerprints());
          all.put(url, shown);
          return new Pins(1, all);
        });
    return shown;
  }

  public String url() {
    return http.url();
  }

  public ProcessService process() {
    return RemoteServices.process(http);
  }

  /** Begins to follow the station. */
  public StationClient attach() throws IOException {
    Mirror mirror = new Mirror(http);
    return new StationClient(this, mirror, new RemoteServices(http, mirror, sharesPaths));
  }
}
