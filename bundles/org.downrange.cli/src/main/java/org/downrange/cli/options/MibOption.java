package org.downrange.cli.options;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cli.job.Arguments;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Sets a MIB's values from options, and names the option when the MIB's checks refuse one. */
public final class MibOption {
  private final Map<List<Object>, String> optionNames = new HashMap<>();

  /** Does nothing if the option was not given. */
  public void set(EObject object, EAttribute attribute, String option, @Nullable String text) {
    if (text != null) {
      name(object, attribute, option);
      object.eSet(attribute, Arguments.parse(option, () -> Values.parse(attribute, text)));
    }
  }

  /** Sets a switch, if it was given. */
  public void set(EObject object, EAttribute attribute, String option, boolean given) {
    set(object, attribute, option, given ? "true" : null);
  }

  /** Names the option for a value that it leaves out. */
  public void name(EObject object, EAttribute attribute, String option) {
    optionNames.put(List.of(object, attribute), option);
  }

  public void check(List<Problem> problems, Path file) {
    problems.stream()
        .findFirst()
        .ifPresent(
            problem -> {
              String option = optionNames.get(Arrays.asList(problem.object(), problem.feature()));
              throw new IllegalArgumentException(
                  option == null
                      ? problem.describe(file.toString())
                      : problem.message().replaceFirst("^\\w+", option));
            });
  }
}
