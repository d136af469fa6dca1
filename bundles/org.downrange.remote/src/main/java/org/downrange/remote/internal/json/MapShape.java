package org.downrange.remote.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map, as an object that keeps its order. */
record MapShape(Scalar key, Shape element) implements Shape {
  @Override
  public void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException {
    out.beginObject();
    for (Map.Entry<?, ?> each : ((Map<?, ?>) value).entrySet()) {
      element.write(
          out.name(key.format().apply(each.getKey())),
          each.getValue(),
          earlier instanceof Map<?, ?> before ? before.get(each.getKey()) : null);
    }
    out.endObject();
  }

  @Override
  public Object read(JsonReader in, @Nullable Object earlier) throws IOException {
    Map<Object, Object> all = new LinkedHashMap<>();
    Shape.expect(in, JsonToken.BEGIN_OBJECT, "an object");
    in.beginObject();
    while (in.hasNext()) {
      Object name = key.parse().apply(in.nextName());
      all.put(
          name, element.read(in, earlier instanceof Map<?, ?> before ? before.get(name) : null));
    }
    in.endObject();
    return Collections.unmodifiableMap(all);
  }

  @Override
  public Object absent() {
    return Map.of();
  }

  @Override
  public JsonObject schema(JsonObject named) {
    JsonObject schema = Shape.typed("object");
    schema.add("additionalProperties", element.schema(named));
    return schema;
  }
}
