package org.downrange.remote.internal.server;

import com.google.gson.stream.JsonWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.downrange.remote.internal.api.Call;
import org.downrange.remote.internal.api.OpenApi;
import org.downrange.remote.internal.api.Refusal;
import org.downrange.remote.internal.api.Route;
import org.downrange.station.service.Content;
import org.jspecify.annotations.Nullable;

/** Answers the routes that call a service. */
final class Calls {
  private Calls() {}

  /** The file of a trial has been asked for, so nothing stands against it. */
  private static final class TrialPassed extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** Makes the call, and tells {@code made} before the client can know of it. */
  static void answer(
      Route route, Call call, Object service, Pace pace, Exchange exchange, Runnable made)
      throws IOException {
    List<@Nullable Object> arguments = Arguments.read(route, call.arguments(), exchange);
    Object result;
    try {
      result =
          pace.call(
                  call,
                  () ->
                      Optional.ofNullable(
                          call.invoke(
                              service, arguments, call.takesContent() ? content(exchange) : null)))
              .orElse(null);
    } catch (TrialPassed e) {
      exchange.answer(204, "text/plain", 0);
      return;
    }
    made.run();
    if (result instanceof Content content) {
      try (content) {
        download(content, exchange);
      }
    } else if (result == null) {
      exchange.answer(OpenApi.success(route), "text/plain", 0);
    } else {
      Writer out = exchange.answerInText(OpenApi.success(route), "application/json");
      call.result().write(new JsonWriter(out), result, null);
      out.append('\n').flush();
    }
  }

  private static Content content(Exchange exchange) throws Refusal {
    if (exchange.header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/form-data")
        || !exchange.header("Content-Encoding").matches("(?i)|identity")) {
      throw new Refusal(
          415,
          "the body must be the file itself, neither in a form nor encoded; curl sends it so with -T FILE");
    } else if (!exchange.header("Content-Range").isEmpty()) {
      // RFC 9110 14.5.
      throw new Refusal(
          400, "an upload cannot be resumed; send the whole file, with no Content-Range");
    } else if (exchange.length() == 0 && exchange.header("Content-Length").isEmpty()) {
      throw new Refusal(411, "the request has no body; an empty file has Content-Length: 0");
    }
    String trial = exchange.header(Refusal.TRIAL);
    if (trial.isEmpty()) {
      return new Content(exchange.body(), exchange.length());
    }
    return new Content(
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new TrialPassed();
          }

          @Override
          public int read(byte[] into, int from, int length) throws IOException {
            throw new TrialPassed();
          }
        },
        Long.parseLong(trial));
  }

  /** A file that changes meanwhile breaks off, short of the length that was stated. */
  private static void download(Content content, Exchange exchange) throws IOException {
    OutputStream out = exchange.answer(200, "application/octet-stream", content.size());
    byte[] block = new byte[1 << 16];
    for (long left = content.size(); left > 0; ) {
      int read = content.stream().read(block, 0, (int) Math.min(block.length, left));
      if (read < 0) {
        throw new EOFException("the file has shrunk");
      }
      out.write(block, 0, read);
      left -= read;
    }
  }
}
