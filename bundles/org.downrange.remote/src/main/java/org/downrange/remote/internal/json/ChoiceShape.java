package org.downrange.remote.internal.json;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of a sealed interface's records, as an object whose one key names it. */
final class ChoiceShape implements Shape {
  private final List<Class<?>> kinds;
  private final Fields choices;

  ChoiceShape(Class<?> sealed) {
    kinds =
        Stream.of(sealed.getPermittedSubclasses())
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    choices =
        new Fields(
            kinds.stream()
                .map(
                    kind ->
                        new Field(
                            Character.toLowerCase(kind.getSimpleName().charAt(0))
                                + kind.getSimpleName().substring(1),
                            Shapes.of(kind),
                            true,
                            null))
                .toList());
  }

  @Override
  public void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException {
    Field choice = choices.all().get(kinds.indexOf(value.getClass()));
    choice.shape().write(out.beginObject().name(choice.name()), value, null);
    out.endObject();
  }

  @Override
  public Object read(JsonReader in, @Nullable Object earlier) throws IOException {
    List<@Nullable Object> given = choices.read(in, null);
    given.removeIf(Objects::isNull);
    if (given.size() != 1) {
      throw Shape.wrong(
          in.getPreviousPath(),
          "must have one key, of "
              + choices.all().stream().map(Field::name).collect(Collectors.joining(", ")));
    }
    return requireNonNull(given.get(0));
  }

  @Override
  public JsonObject schema(JsonObject named) {
    JsonObject schema = choices.schema(named);
    schema.addProperty("minProperties", 1);
    schema.addProperty("maxProperties", 1);
    return schema;
  }
}
