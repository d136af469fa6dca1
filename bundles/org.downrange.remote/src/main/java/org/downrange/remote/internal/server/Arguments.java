package org.downrange.remote.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.json.Field;
import org.downrange.remote.internal.json.Fields;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Reads a call's arguments from a request's path, query and body. */
final class Arguments {
  private final Fields fields;
  private final JsonObject given = new JsonObject();

  private Arguments(Fields fields) {
    this.fields = fields;
  }

  static List<@Nullable Object> read(Route route, Fields fields, Exchange exchange)
      throws IOException {
    Arguments arguments = new Arguments(fields);
    if (route.takesJson()) {
      String body = text(exchange.jsonBody());
      if (!body.isBlank()) {
        if (!(parse(body, "the body") instanceof JsonObject object)) {
          throw new IllegalArgumentException("the body must be a JSON object");
        }
        object.entrySet().forEach(each -> arguments.put(each.getKey(), each.getValue()));
      }
    }
    route
        .match(exchange.target().getRawPath())
        .orElseThrow()
        .forEach((name, raw) -> arguments.putText(name, decode(raw)));
    for (String pair : Objects.toString(exchange.target().getRawQuery(), "").split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.replace('+', ' ').split("=", 2);
        arguments.putText(decode(parts[0]), parts.length < 2 ? "" : decode(parts[1]));
      }
    }
    return fields.read(strict(arguments.given.toString()), null);
  }

  private void putText(String name, String text) {
    Field field = fields.named(name).orElseThrow(() -> fields.unknown("$." + name));
    JsonElement value = new JsonPrimitive(text);
    if (!field.shape().isText()
        && text.matches("(?s)[\\[{].*|true|false|-?(0|[1-9]\\d*)(\\.\\d+)?")) {
      value = parse(text, name);
    }
    put(name, value);
  }

  private void put(String name, JsonElement value) {
    if (given.has(name)) {
      throw new IllegalArgumentException(name + ": is given twice");
    }
    given.add(name, value);
  }

  private static JsonReader strict(String json) {
    JsonReader in = new JsonReader(new StringReader(json));
    in.setStrictness(Strictness.STRICT);
    return in;
  }

  private static JsonElement parse(String json, String what) {
    // A byte order mark is passed over by the reader.
    JsonReader in = strict(json);
    try {
      JsonElement value = JsonParser.parseReader(in);
      if (in.peek() == JsonToken.END_DOCUMENT) {
        return value;
      }
      throw new JsonParseException("more follows");
    } catch (IOException | JsonParseException e) {
      Matcher place = Pattern.compile(" at line \\d+ column \\d+").matcher(Words.cause(e));
      throw new IllegalArgumentException(
          what + " is not well-formed JSON" + (place.find() ? place.group() : ""), e);
    }
  }

  /** The server has read the request's octets as Latin-1, and has checked each % escape. */
  private static String decode(String raw) {
    return text(
        URLDecoder.decode(raw.replace("+", "%2B"), StandardCharsets.ISO_8859_1)
            .getBytes(StandardCharsets.ISO_8859_1));
  }

  private static String text(byte[] octets) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(octets)).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("the request's text is not UTF-8", e);
    }
  }
}
