package org.downrange.remote.internal.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An object with known keys, as a row of values. A key whose value has not changed is left out. */
public final class Fields {
  private final List<Field> all;
  private final Map<String, Integer> places = new HashMap<>();

  public Fields(List<Field> all) {
    this.all = List.copyOf(all);
    for (Field field : all) {
      if (places.putIfAbsent(field.name(), places.size()) != null) {
        throw new IllegalStateException("two keys are named " + field.name());
      }
    }
  }

  public List<Field> all() {
    return all;
  }

  public Optional<Field> named(String name) {
    return Optional.ofNullable(places.get(name)).map(all::get);
  }

  public void write(
      JsonWriter out, List<@Nullable Object> values, @Nullable List<@Nullable Object> earlier)
      throws IOException {
    out.beginObject();
    for (int i = 0; i < all.size(); i++) {
      Object value = values.get(i);
      Object before = earlier == null ? null : earlier.get(i);
      if (earlier == null || !Objects.equals(value, before)) {
        out.name(all.get(i).name());
        if (value == null) {
          out.nullValue();
        } else {
          all.get(i).shape().write(out, value, before);
        }
      }
    }
    out.endObject();
  }

  public List<@Nullable Object> read(JsonReader in, @Nullable List<@Nullable Object> earlier)
      throws IOException {
    List<@Nullable Object> values = new ArrayList<>(all.size());
    for (int i = 0; i < all.size(); i++) {
      values.add(earlier == null ? all.get(i).usual() : earlier.get(i));
    }
    Shape.expect(in, JsonToken.BEGIN_OBJECT, "an object");
    in.beginObject();
    while (in.hasNext()) {
      Integer place = places.get(in.nextName());
      if (place == null) {
        skip(in);
      } else if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        values.set(place, all.get(place).usual());
      } else {
        values.set(
            place, all.get(place).shape().read(in, earlier == null ? null : earlier.get(place)));
      }
    }
    in.endObject();
    for (int i = 0; i < all.size(); i++) {
      if (values.get(i) == null && !all.get(i).nullable()) {
        throw Shape.wrong(in.getPreviousPath() + "." + all.get(i).name(), "is missing");
      }
    }
    return values;
  }

  /** A later station may say more than this client knows; a request must not be half understood. */
  private void skip(JsonReader in) throws IOException {
    if (in.getStrictness() == Strictness.STRICT) {
      throw unknown(in.getPath());
    }
    in.skipValue();
  }

  public IllegalArgumentException unknown(String path) {
    return Shape.wrong(
        path,
        all.isEmpty()
            ? "this route takes no arguments"
            : "is not one of " + all.stream().map(Field::name).collect(Collectors.joining(", ")));
  }

  public JsonObject schema(JsonObject named) {
    JsonObject properties = new JsonObject();
    JsonArray required = new JsonArray();
    for (Field field : all) {
      properties.add(field.name(), field.schema(named));
      if (field.isRequired()) {
        required.add(field.name());
      }
    }
    JsonObject schema = Shape.typed("object");
    schema.add("properties", properties);
    if (!required.isEmpty()) {
      schema.add("required", required);
    }
    return schema;
  }
}
