package org.downrange.remote.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.downrange.remote.internal.access.Pin;
import org.downrange.remote.internal.api.Call;
import org.downrange.remote.internal.api.Refusal;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Routes;
import org.downrange.remote.internal.api.Snapshot;
import org.downrange.remote.internal.json.Field;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.Content;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Requests to one station. The JDK's older client is used, since the newer one takes longer to load
 * than a whole command.
 */
public final class Http {
  public static final int CONNECT_MILLIS = 5000;

  /** A stream says something at least once a second. */
  private static final int STREAM_MILLIS = 6000;

  private static final int CALL_MILLIS = 60_000;

  /** For a forecast, a sync of a large file, or a folder of many. */
  private static final int LONG_CALL_MILLIS = 900_000;

  /** A refusal of a longer file may be lost as the connection closes under it. */
  private static final int TRIED_FIRST = 64 << 10;

  private final String url;
  private final String token;
  private final @Nullable Pin pin;
  private final @Nullable SSLSocketFactory sockets;
  private final AtomicLong changes = new AtomicLong();

  public Http(String url, String token, @Nullable Pin pin) {
    this.url = url;
    this.token = token;
    this.pin = pin;
    sockets = pin == null ? null : pin.sockets();
  }

  public String url() {
    return url;
  }

  /** The {@link Snapshot#changes} that shows all that has been changed through this. */
  long changes() {
    return changes.get();
  }

  InputStream stream(Route.Feed feed) throws IOException {
    Route route = Routes.of(feed);
    return answer(open(route, route.path(), STREAM_MILLIS), null).getInputStream();
  }

  @Nullable Object call(Route route, List<@Nullable Object> parameters) throws IOException {
    Call call = requireNonNull(route.call());
    String path = route.path();
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    StringJoiner body = new StringJoiner(",", "{", "}");
    Iterator<@Nullable Object> values = call.values(parameters).iterator();
    for (Field field : call.arguments().all()) {
      Object value = values.next();
      if (value == null) {
        continue;
      }
      String json = field.shape().toJson(value, null);
      if (route.hasInPath(field.name())) {
        path = path.replace("{" + field.name() + "}", encoded(field, json));
      } else if (route.takesJson()) {
        body.add("\"" + field.name() + "\":" + json);
      } else {
        query.add(field.name() + "=" + encoded(field, json));
      }
    }
    int patience =
        call.takesContent() || route.path().matches(".*/(forecast|queue/.*|filestore|restore)")
            ? LONG_CALL_MILLIS
            : CALL_MILLIS;
    Content content = route.takesJson() ? inMemory(body.toString().getBytes(UTF_8)) : null;
    for (Object parameter : parameters) {
      content = parameter instanceof Content file ? file : content;
    }
    if (content != null
        && call.takesContent()
        && (content.size() < 0 || content.size() > TRIED_FIRST)) {
      HttpURLConnection trial = open(route, path + query, patience);
      trial.setRequestProperty(Refusal.TRIAL, Long.toString(content.size()));
      answer(trial, inMemory(new byte[0])).getInputStream().close();
    }
    return result(call, answer(open(route, path + query, patience), content));
  }

  private static Content inMemory(byte[] octets) {
    return new Content(new ByteArrayInputStream(octets), octets.length);
  }

  private static String encoded(Field field, String json) {
    return URLEncoder.encode(
            field.shape().isText() ? JsonParser.parseString(json).getAsString() : json, UTF_8)
        .replace("+", "%20");
  }

  private @Nullable Object result(Call call, HttpURLConnection answer) throws IOException {
    changes.accumulateAndGet(answer.getHeaderFieldLong(Snapshot.CHANGES, 0), Math::max);
    if (call.givesContent()) {
      return new Content(answer.getInputStream(), answer.getContentLengthLong());
    }
    try (Reader in = new InputStreamReader(answer.getInputStream(), UTF_8)) {
      return call.givesNothing() ? null : call.result().read(new JsonReader(in), null);
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      throw new IOException("the answer of " + url + " cannot be read: " + Words.cause(e), e);
    }
  }

  private HttpURLConnection open(Route route, String target, int patience) throws IOException {
    // Never by a proxy, which would see the token.
    HttpURLConnection request =
        (HttpURLConnection)
            URI.create(url + target).toURL().openConnection(java.net.Proxy.NO_PROXY);
    Pin pinned = pin;
    if (request instanceof HttpsURLConnection secure && pinned != null) {
      secure.setSSLSocketFactory(sockets);
      secure.setHostnameVerifier((host, session) -> pinned.holds(session));
    }
    request.setRequestMethod(route.verb());
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(CONNECT_MILLIS);
    request.setReadTimeout(patience);
    request.setRequestProperty("Authorization", "Bearer " + token);
    return request;
  }

  /** Sends the request, and raises the station's refusal if it makes one. */
  private HttpURLConnection answer(HttpURLConnection request, @Nullable Content body)
      throws IOException {
    int status;
    try {
      if (body != null) {
        send(request, body);
      }
      status = request.getResponseCode();
    } catch (HttpRetryException e) {
      status = e.responseCode();
    } catch (IOException e) {
      request.disconnect();
      throw e instanceof ConflictException
          ? e
          : new IOException("the station at " + url + " cannot be reached: " + Words.cause(e), e);
    }
    if (status / 100 != 2) {
      new Refusal(status, cause(request, status)).raise();
    }
    return request;
  }

  /** A body that is streamed is never sent a second time behind our back. */
  private static void send(HttpURLConnection request, Content body) throws IOException {
    request.setDoOutput(true);
    request.setRequestProperty("Content-Type", "application/octet-stream");
    if (body.size() < 0) {
      request.setChunkedStreamingMode(1 << 16);
    } else {
      request.setFixedLengthStreamingMode(body.size());
    }
    // It is closed only once it is whole, so that the station cannot take a part for the file.
    OutputStream out = request.getOutputStream();
    body.stream().transferTo(out);
    out.close();
  }

  private String cause(HttpURLConnection request, int status) {
    String usual =
        status == 401
            ? "the station does not know this token; it may have been withdrawn"
            : url + " answered with the status " + status + ", and may be no Downrange station";
    try (InputStream in = request.getErrorStream()) {
      return in != null
              && JsonParser.parseString(new String(in.readNBytes(1 << 20), UTF_8))
                  instanceof JsonObject object
              && object.get("error") instanceof JsonPrimitive error
          ? error.getAsString()
          : usual;
    } catch (IOException | JsonParseException e) {
      return usual;
    }
  }
}
