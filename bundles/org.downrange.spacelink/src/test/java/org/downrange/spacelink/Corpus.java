package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/** Other implementations' vectors, which are kept outside the project. */
final class Corpus {
  private Corpus() {}

  interface Check {
    void run(JsonObject vector) throws Exception;
  }

  /** A test for each vector of these kinds, of which there must be so many. */
  static Stream<DynamicTest> each(int expected, String kinds, Check check) throws IOException {
    return each(expected, kinds, ".*", check);
  }

  /** The same, for those whose names match. */
  static Stream<DynamicTest> each(int expected, String kinds, String names, Check check)
      throws IOException {
    String folder = System.getenv("DOWNRANGE_CORPUS");
    if (folder == null) {
      // A factory that aborts is not reported as skipped, and a test is.
      return Stream.of(
          DynamicTest.dynamicTest(kinds, () -> Assumptions.abort("DOWNRANGE_CORPUS is not set")));
    }
    List<JsonObject> vectors =
        Files.readAllLines(Path.of(folder, "frames", "frames.jsonl")).stream()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .filter(
                vector ->
                    text(vector, "kind").matches(kinds) && text(vector, "name").matches(names))
            .toList();
    assertThat(vectors).hasSize(expected);
    return vectors.stream()
        .map(vector -> DynamicTest.dynamicTest(text(vector, "name"), () -> check.run(vector)));
  }

  static boolean has(JsonObject object, String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  static String text(JsonObject object, String key) {
    return object.get(key).getAsString();
  }

  static int number(JsonObject object, String key) {
    return has(object, key) ? object.get(key).getAsInt() : 0;
  }

  static boolean flag(JsonObject object, String key) {
    return has(object, key) && object.get(key).getAsBoolean();
  }

  static ByteBuffer octets(JsonObject object, String key) {
    return Octets.ofHex(text(object, key)).buffer();
  }

  static List<JsonObject> objects(JsonObject object, String key) {
    return object.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  static List<String> texts(JsonObject object, String key) {
    return object.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
  }
}
