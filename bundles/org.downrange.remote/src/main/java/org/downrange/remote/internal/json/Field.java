package org.downrange.remote.internal.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.lang.reflect.AnnotatedType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One key of an object.
 *
 * @param usual what it means when it is left out; null if it is nullable or must be given
 */
public record Field(String name, Shape shape, boolean nullable, @Nullable Object usual) {
  /** Entity IDs go up to 2^64 - 1, and a long holds them as unsigned. */
  private static final Set<String> ENTITIES =
      Set.of("id", "peer", "peerId", "to", "from", "beneficiary", "spacecraft");

  public static Field of(String name, AnnotatedType type) {
    Shape shape =
        Shapes.of(
            type.getType() == long.class && ENTITIES.contains(name) ? Long.class : type.getType());
    boolean nullable = type.isAnnotationPresent(Nullable.class);
    return new Field(name, shape, nullable, nullable ? null : shape.absent());
  }

  public boolean isRequired() {
    return !nullable && usual == null;
  }

  public JsonObject schema(JsonObject named) {
    if (!nullable) {
      return shape.schema(named);
    }
    JsonArray choices = new JsonArray();
    choices.add(shape.schema(named));
    choices.add(Shape.typed("null"));
    JsonObject any = new JsonObject();
    any.add("anyOf", choices);
    return any;
  }
}
