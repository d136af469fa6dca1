package org.downrange.capture.dissect;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.downrange.wire.Field;

/** Every field that filters can name, with its type and the meanings of its values. */
public final class Vocabulary {
  private final SortedMap<String, Term> terms = new TreeMap<>();

  Vocabulary() {}

  /** Adds a class's constant fields, as numbers, and its rules. */
  public Vocabulary constants(Class<?> holder) {
    for (java.lang.reflect.Field constant : holder.getDeclaredFields()) {
      if (java.lang.reflect.Modifier.isStatic(constant.getModifiers())
          && constant.trySetAccessible()) {
        try {
          Object value = constant.get(null);
          if (value instanceof Field field) {
            terms.putIfAbsent(field.name(), Term.of(field, Term.Type.NUMBER));
          } else if (value instanceof Rule rule) {
            typed(Term.Type.FINDING, rule.field());
          }
        } catch (IllegalAccessException e) {
          throw new LinkageError(constant.toString(), e);
        }
      }
    }
    return this;
  }

  public Vocabulary typed(Term.Type type, Field... fields) {
    for (Field field : fields) {
      change(field, old -> new Term(field, type, old.meaning(), old.alias(), old.span()));
    }
    return this;
  }

  /** Gives the words for the values from zero on. */
  public Vocabulary named(Field field, String... names) {
    return meaning(field, value -> value >= 0 && value < names.length ? names[(int) value] : "");
  }

  public Vocabulary named(Field field, Map<Integer, String> names) {
    return meaning(field, value -> names.getOrDefault((int) value, ""));
  }

  public Vocabulary meaning(Field field, LongFunction<String> words) {
    return change(field, old -> new Term(field, old.type(), words, old.alias(), old.span()));
  }

  /** Keeps fields out of the tree. */
  public Vocabulary aliases(Field... fields) {
    for (Field field : fields) {
      change(field, old -> new Term(field, old.type(), old.meaning(), true, old.span()));
    }
    return this;
  }

  /** Has a field head a group in the tree. The function sees the octets from the field on. */
  public Vocabulary group(Field field, ToIntFunction<ByteBuffer> span) {
    return change(field, old -> new Term(field, old.type(), old.meaning(), old.alias(), span));
  }

  /** Takes out fields that a decoder uses only to name a part, and never reports. */
  public Vocabulary without(Field... fields) {
    Arrays.stream(fields).forEach(field -> terms.remove(field.name()));
    return this;
  }

  /** The field of this name, which must have been added. */
  public Field field(String name) {
    return find(name).orElseThrow().field();
  }

  private Vocabulary change(Field field, UnaryOperator<Term> change) {
    terms.put(field.name(), change.apply(term(field)));
    return this;
  }

  public Optional<Term> find(String name) {
    return Optional.ofNullable(terms.get(name));
  }

  Term term(Field field) {
    Term known = terms.get(field.name());
    return known == null ? Term.of(field, Term.Type.NUMBER) : known;
  }

  /** Every term, by name. */
  public List<Term> terms() {
    return List.copyOf(terms.values());
  }
}
