package org.downrange.remote.internal.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.remote.internal.json.Field;
import org.downrange.remote.internal.json.Fields;
import org.downrange.remote.internal.json.ObjectShape;
import org.downrange.remote.internal.json.Shape;
import org.downrange.remote.internal.json.Shapes;
import org.downrange.station.service.Content;
import org.jspecify.annotations.Nullable;

/** A method of a service, with its arguments and its result as the keys of JSON objects. */
public final class Call {
  private final Class<?> service;
  private final Method method;
  private final List<String> names;
  private final @Nullable String resultName;

  /** Made on first use, since a command makes few of the calls. */
  private volatile @Nullable Fields arguments;

  /**
   * Makes one.
   *
   * @param signature such as {@code list(directory?)} or {@code request(peer, request, *) number}.
   *     A name with ? may be left out, * spreads an object's keys among the arguments, and a last
   *     word puts the result under that key
   */
  Call(Class<?> service, String signature) {
    this.service = service;
    int open = signature.indexOf('(');
    int close = signature.indexOf(')');
    names =
        close == open + 1
            ? List.of()
            : List.of(signature.substring(open + 1, close).replace(" ", "").split(",", -1));
    resultName = close + 1 == signature.length() ? null : signature.substring(close + 2);
    method =
        Stream.of(service.getMethods())
            .filter(
                each ->
                    each.getName().equals(signature.substring(0, open))
                        && each.getParameterCount() == names.size())
            .findFirst()
            .orElseThrow();
  }

  public Class<?> service() {
    return service;
  }

  public Method method() {
    return method;
  }

  public boolean takesContent() {
    return List.of(method.getParameterTypes()).contains(Content.class);
  }

  public boolean givesContent() {
    return method.getReturnType() == Content.class;
  }

  public boolean givesNothing() {
    return method.getReturnType() == void.class;
  }

  public Fields arguments() {
    Fields known = arguments;
    if (known == null) {
      List<Field> all = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        if (isSpread(i)) {
          all.addAll(spread(i).fields().all());
        } else if (!isContent(i)) {
          Field field =
              Field.of(names.get(i).replace("?", ""), method.getAnnotatedParameterTypes()[i]);
          all.add(
              names.get(i).endsWith("?")
                  ? new Field(field.name(), field.shape(), false, "")
                  : field);
        }
      }
      known = new Fields(all);
      arguments = known;
    }
    return known;
  }

  private boolean isSpread(int parameter) {
    return names.get(parameter).equals("*");
  }

  private boolean isContent(int parameter) {
    return method.getParameterTypes()[parameter] == Content.class;
  }

  private ObjectShape spread(int parameter) {
    return (ObjectShape) Shapes.of(method.getParameterTypes()[parameter]);
  }

  /** The values of {@link #arguments}, from the method's. */
  public List<@Nullable Object> values(List<@Nullable Object> parameters) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (isSpread(i)) {
        values.addAll(spread(i).split().apply(requireNonNull(parameters.get(i))));
      } else if (!isContent(i)) {
        values.add(parameters.get(i));
      }
    }
    return values;
  }

  /** Calls the service with the values of {@link #arguments}. */
  public @Nullable Object invoke(
      Object target, List<@Nullable Object> values, @Nullable Content content) throws IOException {
    List<@Nullable Object> parameters = new ArrayList<>();
    int at = 0;
    for (int i = 0; i < names.size(); i++) {
      if (isSpread(i)) {
        int from = at;
        at += spread(i).fields().all().size();
        parameters.add(spread(i).join().apply(values.subList(from, at)));
      } else {
        parameters.add(isContent(i) ? content : values.get(at++));
      }
    }
    try {
      return method.invoke(target, parameters.toArray());
    } catch (ReflectiveOperationException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException unchecked
              ? unchecked.getCause()
              : e.getCause();
      if (cause instanceof IOException failure) {
        throw failure;
      }
      throw cause instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(cause == null ? e : cause);
    }
  }

  /** The shape of the answer, of a call that gives JSON. */
  public Shape result() {
    if (resultName == null) {
      return Shapes.of(method.getGenericReturnType());
    }
    return new ObjectShape(
        Character.toUpperCase(resultName.charAt(0)) + resultName.substring(1),
        new Fields(List.of(Field.of(resultName, method.getAnnotatedReturnType()))),
        value -> Collections.<@Nullable Object>singletonList(value),
        values -> requireNonNull(values.get(0)));
  }
}
