package org.downrange.remote.internal.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A value that is one string, number or truth value. */
record Scalar(
    String type,
    String description,
    List<String> choices,
    Function<Object, String> format,
    Function<String, Object> parse)
    implements Shape {
  private static final int LONGEST_NUMBER = 40;

  static <T> Scalar of(
      Class<T> kind,
      String type,
      String description,
      Function<T, String> format,
      Function<String, T> parse) {
    return new Scalar(
        type, description, List.of(), value -> format.apply(kind.cast(value)), parse::apply);
  }

  /** An enum, whose constants are written in lower case with hyphens. */
  static Scalar ofEnum(Class<?> kind) {
    List<Object> values = List.of((Object[]) kind.getEnumConstants());
    List<String> words =
        values.stream()
            .map(each -> ((Enum<?>) each).name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return new Scalar(
        "string",
        "",
        words,
        value -> words.get(((Enum<?>) value).ordinal()),
        word -> {
          if (!words.contains(word)) {
            throw new IllegalArgumentException(
                "\"" + word + "\" is not one of " + String.join(", ", words));
          }
          return values.get(words.indexOf(word));
        });
  }

  @Override
  public boolean isText() {
    return type.equals("string");
  }

  @Override
  public @Nullable Object absent() {
    return type.equals("boolean") ? false : null;
  }

  @Override
  public void write(JsonWriter out, Object value, @Nullable Object earlier) throws IOException {
    if (isText()) {
      out.value(format.apply(value));
    } else {
      out.jsonValue(format.apply(value));
    }
  }

  @Override
  public Object read(JsonReader in, @Nullable Object earlier) throws IOException {
    if (type.equals("boolean")) {
      Shape.expect(in, JsonToken.BOOLEAN, "true or false");
      return in.nextBoolean();
    }
    Shape.expect(
        in, isText() ? JsonToken.STRING : JsonToken.NUMBER, isText() ? "text" : "a number");
    String text = in.nextString();
    if (!isText() && text.length() > LONGEST_NUMBER) {
      throw Shape.wrong(in.getPreviousPath(), "the number has too many digits");
    }
    try {
      return parse.apply(text);
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      throw Shape.wrong(in.getPreviousPath(), "\"" + text + "\" is not " + description);
    } catch (IllegalArgumentException e) {
      throw Shape.wrong(in.getPreviousPath(), Words.cause(e));
    }
  }

  @Override
  public JsonObject schema(JsonObject named) {
    JsonObject schema = Shape.typed(type);
    if (!description.isEmpty()) {
      schema.addProperty("description", description);
    }
    if (!choices.isEmpty()) {
      JsonArray words = new JsonArray();
      choices.forEach(words::add);
      schema.add("enum", words);
    }
    return schema;
  }
}
