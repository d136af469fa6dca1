package org.downrange.conformance.cfdp;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.conformance.TestCase;

/** Every CFDP test, in the order of the report. */
final class Catalog {
  private static final String SENDING =
      "The peer must send: by proxy put, by its profile, by a command or by the operator.";
  private static final String RECEIVER = "dst2";

  /** The tests that have a dialogue with the peer. */
  static final List<Entry> SCRIPTS =
      Stream.of(
              group(ReceptionCases.class, RECEIVER, ""),
              group(DisorderCases.class, RECEIVER, ""),
              group(NakCases.class, RECEIVER, ""),
              group(ReceiverTimerCases.class, RECEIVER, ""),
              group(FaultCases.class, RECEIVER, ""),
              group(CrcCases.class, RECEIVER, ""),
              group(Issue5Cases.class, RECEIVER, ""),
              group(Class1Cases.class, "dst1", ""),
              group(FilestoreCases.class, RECEIVER, ""),
              group(SendingCases.class, "", SENDING),
              group(SenderRecoveryCases.class, "src2", SENDING),
              group(ProxyCases.class, "pxrsp", ""),
              group(UserOperationCases.class, "", ""))
          .flatMap(List::stream)
          .toList();

  /** The tests that judge every PDU of the run, once the others have ended. */
  static final List<Entry> RULES = group(PduRules.class, "", "");

  private Catalog() {}

  record Entry(TestCase test, boolean slow, Consumer<Trial> script) {}

  static List<TestCase> tests() {
    return Stream.concat(SCRIPTS.stream(), RULES.stream()).map(Entry::test).toList();
  }

  private static List<Entry> group(Class<?> scripts, String needs, String setUp) {
    return Stream.of(scripts.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Case.class))
        .map(method -> entry(method, needs, setUp))
        .sorted(
            Comparator.comparing(
                    (Entry each) -> each.test().clause().replaceAll("\\b(\\d)\\b", "0$1"))
                .thenComparing(each -> each.test().id()))
        .toList();
  }

  private static Entry entry(Method method, String needs, String setUp) {
    Case about = requireNonNull(method.getAnnotation(Case.class));
    String id = method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    return new Entry(
        new TestCase(
            id,
            about.clause(),
            about.title(),
            words(about.shows()),
            words(needs + " " + about.needs()),
            setUp),
        about.slow(),
        trial -> invoke(method, trial));
  }

  private static List<String> words(String text) {
    return Pattern.compile(" ").splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  private static void invoke(Method script, Trial trial) {
    try {
      script.invoke(null, trial);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }
}
