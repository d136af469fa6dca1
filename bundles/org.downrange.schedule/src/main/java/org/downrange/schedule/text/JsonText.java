package org.downrange.schedule.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.schedule.InputFile;
import org.jspecify.annotations.Nullable;

/** JSON whose keys may be in any case. */
public final class JsonText {
  private static final Pattern START = Pattern.compile("\\s*+(\\[\\s*+(\\{|]|$)|\\{)");

  private JsonText() {}

  public static boolean isJson(InputFile file) {
    return START.matcher(file.text()).lookingAt();
  }

  /**
   * An object, and where it stands.
   *
   * @param key under which its envelope holds it, or the list that it is in
   */
  public record Placed(
      Map<String, String> fields, String key, boolean listed, @Nullable Placed envelope) {}

  /** The innermost objects that pass the test. Pages or lines of JSON may follow each other. */
  public static List<Map<String, String>> objects(
      InputFile file, Predicate<Map<String, String>> wanted) throws IOException {
    return placed(file, wanted).stream().map(Placed::fields).toList();
  }

  /** The same objects, with their envelopes. */
  public static List<Placed> placed(InputFile file, Predicate<Map<String, String>> wanted)
      throws IOException {
    List<Placed> found = new ArrayList<>();
    try (JsonReader in = new JsonReader(new StringReader(file.text()))) {
      in.setStrictness(Strictness.LENIENT);
      while (in.peek() != JsonToken.END_DOCUMENT) {
        gather(JsonParser.parseReader(in), "", false, null, wanted, found);
      }
    } catch (JsonParseException | IOException e) {
      Matcher line = Pattern.compile("line \\d+").matcher(String.valueOf(e.getMessage()));
      throw new IOException(
          file.name()
              + ": its JSON is wrong or cut short"
              + (line.find() ? " at " + line.group() : ""),
          e);
    }
    return found;
  }

  private static void gather(
      JsonElement value,
      String key,
      boolean listed,
      @Nullable Placed envelope,
      Predicate<Map<String, String>> wanted,
      List<Placed> found) {
    if (value instanceof JsonArray array) {
      array.forEach(each -> gather(each, key, true, envelope, wanted, found));
    } else if (value instanceof JsonObject object) {
      int before = found.size();
      Placed placed = new Placed(new LinkedHashMap<>(), key, listed, envelope);
      flatten("", object, placed.fields());
      object.asMap().forEach((inner, each) -> gather(each, inner, false, placed, wanted, found));
      // An envelope may have a start and an end of its own.
      if (found.size() == before && wanted.test(placed.fields())) {
        found.add(placed);
      }
    }
  }

  /** Keys are in lower case, and an inner object's follow its own and a dot. */
  private static void flatten(String prefix, JsonObject object, Map<String, String> fields) {
    object
        .asMap()
        .forEach(
            (key, value) -> {
              String name = prefix + key.strip().toLowerCase(Locale.ROOT);
              if (value instanceof JsonObject inner && prefix.isEmpty()) {
                flatten(name + ".", inner, fields);
              } else {
                fields.put(name, value.isJsonPrimitive() ? value.getAsString().strip() : "");
              }
            });
  }
}
