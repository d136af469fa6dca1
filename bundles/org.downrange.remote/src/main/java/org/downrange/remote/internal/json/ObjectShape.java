package org.downrange.remote.internal.json;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value that is taken apart into an object's keys, and made again from them. */
public record ObjectShape(
    String title,
    Fields fields,
    Function<Object, List<@Nullable Object>> split,
    Function<List<@Nullable Object>, Object> join)
    implements Shape {

  static ObjectShape ofRecord(Class<?> kind) {
    List<RecordComponent> parts = List.of(kind.getRecordComponents());
    try {
      Constructor<?> constructor =
          kind.getConstructor(
              parts.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      List<Field> fields = new ArrayList<>();
      for (RecordComponent part : parts) {
        // The field, since not every compiler hands a component's annotations on to the rest.
        fields.add(
            Field.of(part.getName(), kind.getDeclaredField(part.getName()).getAnnotatedType()));
      }
      return new ObjectShape(
          kind.getName().substring(kind.getPackageName().length() + 1).replace('$', '.'),
          new Fields(fields),
          value -> split(parts, value),
          values -> join(constructor, values));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(kind + " is no public record", e);
    }
  }

  private static List<@Nullable Object> split(List<RecordComponent> parts, Object value) {
    List<@Nullable Object> values = new ArrayList<>(parts.size());
    try {
      for (RecordComponent part : parts) {
        values.add(part.getAccessor().invoke(value));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return values;
  }

  private static Object join(Constructor<?> constructor, List<@Nullable Object> values) {
    try {
      return constructor.newInstance(values.toArray());
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof IllegalArgumentException refusal
          ? refusal
          : new IllegalStateException(e);
    }
  }

  @Override
  public void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException {
    fields.write(out, split.apply(value), earlier == null ? null : split.apply(earlier));
  }

  @Override
  public Object read(JsonReader in, @Nullable Object earlier) throws IOException {
    return join.apply(fields.read(in, earlier == null ? null : split.apply(earlier)));
  }

  @Override
  public @Nullable Object absent() {
    List<@Nullable Object> values = new ArrayList<>();
    fields.all().forEach(field -> values.add(field.usual()));
    return fields.all().stream().anyMatch(Field::isRequired) ? null : join.apply(values);
  }

  @Override
  public JsonObject schema(JsonObject named) {
    if (!named.has(title)) {
      named.add(title, fields.schema(named));
    }
    JsonObject reference = new JsonObject();
    reference.addProperty("$ref", "#/components/schemas/" + title);
    return reference;
  }
}
