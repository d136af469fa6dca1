package org.downrange.remote.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A list or a set. In a list of numbered records that differs from an earlier one, {@code [from,
 * count]} stands for a run of the earlier one's.
 *
 * @param number what rises along the list; null if its elements have no such thing
 */
record ListShape(Shape element, boolean set, @Nullable ToLongFunction<Object> number)
    implements Shape {

  @Override
  public void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException {
    List<?> before = number != null && earlier instanceof List<?> list ? list : List.of();
    out.beginArray();
    int at = 0;
    int run = 0;
    for (Object each : (Collection<?>) value) {
      if (at < before.size() && before.get(at).equals(each)) {
        at++;
        run++;
        continue;
      }
      writeRun(out, at - run, run);
      run = 0;
      while (number != null
          && at < before.size()
          && number.applyAsLong(before.get(at)) < number.applyAsLong(each)) {
        at++;
      }
      if (at < before.size() && before.get(at).equals(each)) {
        at++;
        run++;
      } else {
        element.write(out, each, null);
      }
    }
    writeRun(out, at - run, run);
    out.endArray();
  }

  private static void writeRun(JsonWriter out, int from, int count) throws IOException {
    if (count > 0) {
      out.beginArray().value(from).value(count).endArray();
    }
  }

  @Override
  public Object read(JsonReader in, @Nullable Object earlier) throws IOException {
    List<Object> all = new ArrayList<>();
    Shape.expect(in, JsonToken.BEGIN_ARRAY, "an array");
    in.beginArray();
    while (in.hasNext()) {
      if (number != null
          && earlier instanceof List<?> before
          && in.peek() == JsonToken.BEGIN_ARRAY) {
        in.beginArray();
        int from = in.nextInt();
        all.addAll(before.subList(from, from + in.nextInt()));
        in.endArray();
      } else {
        all.add(element.read(in, null));
      }
    }
    in.endArray();
    return set ? Collections.unmodifiableSet(new LinkedHashSet<>(all)) : List.copyOf(all);
  }

  @Override
  public Object absent() {
    return set ? Set.of() : List.of();
  }

  @Override
  public JsonObject schema(JsonObject named) {
    JsonObject schema = Shape.typed("array");
    schema.add("items", element.schema(named));
    return schema;
  }
}
