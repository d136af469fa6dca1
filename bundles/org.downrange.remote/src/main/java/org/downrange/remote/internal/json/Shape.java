package org.downrange.remote.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one type stand in JSON. Where both ends hold an earlier value, only what
 * differs from it is written.
 */
public interface Shape {
  void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException;

  /** A {@linkplain Strictness#STRICT strict} reader also refuses keys that are not known. */
  Object read(JsonReader in, @Nullable Object earlier) throws IOException;

  /** Its JSON Schema. Records enter theirs among the named ones, and return a reference. */
  JsonObject schema(JsonObject named);

  /** What a value that is left out means; null if it must be given. */
  default @Nullable Object absent() {
    return null;
  }

  /** Whether its JSON is a string, which a URL gives without the quotes. */
  default boolean isText() {
    return false;
  }

  default String toJson(Object value, @Nullable Object earlier) throws IOException {
    StringWriter text = new StringWriter();
    write(new JsonWriter(text), value, earlier);
    return text.toString();
  }

  /** The start of a schema. */
  static JsonObject typed(String type) {
    JsonObject schema = new JsonObject();
    schema.addProperty("type", type);
    return schema;
  }

  /** Fails, saying where, unless the next value is of this kind. */
  static void expect(JsonReader in, JsonToken kind, String words) throws IOException {
    if (in.peek() != kind) {
      throw wrong(in.getPath(), "must be " + words);
    }
  }

  static IllegalArgumentException wrong(String path, String problem) {
    return new IllegalArgumentException(
        (path.equals("$") ? "the request" : path.substring(2)) + ": " + problem);
  }
}
