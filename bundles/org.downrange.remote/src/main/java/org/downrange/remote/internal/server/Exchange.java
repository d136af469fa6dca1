package org.downrange.remote.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedWriter;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.IntStream;
import org.downrange.link.RealTimeDriver;
import org.downrange.remote.internal.api.Refusal;
import org.downrange.wire.Words;

/** One request and its answer, on which nothing waits without a limit. */
final class Exchange {
  private static final Duration LINGER = Duration.ofSeconds(2);
  private static final int STEP = 1 << 16;

  private final HttpExchange http;
  private final Deadlines deadlines;

  Exchange(HttpExchange http, Deadlines deadlines) {
    this.http = http;
    this.deadlines = deadlines;
  }

  String verb() {
    return http.getRequestMethod();
  }

  URI target() {
    return http.getRequestURI();
  }

  /** Empty if it is not given. */
  String header(String name) {
    return Objects.toString(http.getRequestHeaders().getFirst(name), "").strip();
  }

  void setHeader(String name, String value) {
    http.getResponseHeaders().set(name, value);
  }

  /** The body's length; -1 if it comes in chunks. */
  long length() {
    return !header("Transfer-Encoding").isEmpty()
        ? -1
        : header("Content-Length").isEmpty() ? 0 : Long.parseLong(header("Content-Length"));
  }

  InputStream body() {
    return new FilterInputStream(http.getRequestBody()) {
      @Override
      public int read() throws IOException {
        return deadlines.within(Limits.STALL, in::read);
      }

      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        return deadlines.within(Limits.STALL, () -> in.read(into, from, length));
      }
    };
  }

  byte[] jsonBody() throws IOException {
    byte[] body =
        length() > Limits.JSON_BODY
            ? null
            : deadlines.within(
                Limits.STALL, () -> http.getRequestBody().readNBytes(Limits.JSON_BODY + 1));
    if (body == null || body.length > Limits.JSON_BODY) {
      throw new Refusal(413, "a request's JSON has at most " + Words.size(Limits.JSON_BODY));
    }
    if (IntStream.range(0, body.length)
            .filter(at -> body[at] == ',' || body[at] == '[' || body[at] == '{')
            .count()
        > Limits.JSON_VALUES) {
      throw new Refusal(
          413, "a request's JSON has at most " + Words.count(Limits.JSON_VALUES, "value"));
    }
    return body;
  }

  boolean isAnswered() {
    return http.getResponseCode() > 0;
  }

  /**
   * Begins the answer, of a length that is -1 if it is not known. Flush it, but do not close it.
   */
  OutputStream answer(int status, String mediaType, long length) throws IOException {
    setHeader("Content-Type", mediaType);
    setHeader("Cache-Control", "no-store");
    setHeader("X-Content-Type-Options", "nosniff");
    // The JDK has 0 for a length that is not known, and -1 for none.
    step(() -> http.sendResponseHeaders(status, length < 0 ? 0 : length == 0 ? -1 : length));
    return new FilterOutputStream(http.getResponseBody()) {
      @Override
      public void write(byte[] octets, int from, int count) throws IOException {
        for (int done = 0; done < count; done += STEP) {
          int at = done;
          step(() -> out.write(octets, from + at, Math.min(STEP, count - at)));
        }
      }

      @Override
      public void flush() throws IOException {
        step(out::flush);
      }
    };
  }

  Writer answerInText(int status, String mediaType) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(answer(status, mediaType, -1), UTF_8));
  }

  private void step(RealTimeDriver.Task task) throws IOException {
    deadlines.within(
        Limits.STALL,
        () -> {
          task.run();
          return true;
        });
  }

  void refuse(Refusal refusal) throws IOException {
    JsonObject error = new JsonObject();
    error.addProperty("error", Words.cause(refusal));
    byte[] body = verb().equals("HEAD") ? new byte[0] : (error + "\n").getBytes(UTF_8);
    if (length() != 0) {
      setHeader("Connection", "close");
    }
    OutputStream out = answer(refusal.status(), "application/json", body.length);
    if (body.length > 0) {
      out.write(body);
      out.flush();
      // To close with the body unread would reset the connection, and the answer with it.
      deadlines.within(
          LINGER, () -> http.getRequestBody().transferTo(OutputStream.nullOutputStream()));
    }
  }

  void finish() throws IOException {
    // The stream's own close tells of a client that has gone, where the exchange's hides that.
    step(http.getResponseBody()::close);
    step(http::close);
  }
}
