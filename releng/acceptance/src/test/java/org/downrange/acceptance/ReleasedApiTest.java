package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against a release keeps working: japicmp holds the product to its record. */
class ReleasedApiTest {
  private static final Path RELEASED = Bench.ROOT.resolve("releng/api/0.1.0.jar");
  private static final Path PLUGINS =
      Bench.ROOT.resolve("product/target/products/downrange/linux/gtk/x86_64/plugins");

  @TempDir Path folder;

  @Test
  void nothingThatWasReleasedIsBroken() throws IOException {
    assertThat(breaks(new ApiRecord(PLUGINS))).isEmpty();
  }

  @Test
  void aLostClassMethodOrConstructorIsABreak() throws IOException {
    ApiRecord broken = new ApiRecord(PLUGINS);
    broken.classes.remove("org/downrange/station/Demo.class");
    broken
        .classes
        .get("org/downrange/cfdp/Entity.class")
        .getMethods()
        .removeIf(method -> method.getName().equals("cancel"));
    broken
        .classes
        .get("org/downrange/wire/Range.class")
        .getMethods()
        .removeIf(method -> method.isConstructor());
    assertThat(breaks(broken))
        .contains(
            "org.downrange.station.Demo: CLASS_REMOVED",
            "org.downrange.cfdp.Entity.cancel: METHOD_REMOVED",
            "org.downrange.wire.Range: CONSTRUCTOR_REMOVED");
  }

  private List<String> breaks(ApiRecord built) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    try (Stream<Path> libraries = Files.list(PLUGINS)) {
      libraries
          .map(Path::toString)
          .filter(name -> name.endsWith(".jar"))
          .forEach(options.getClassPathEntries()::add);
    }
    Path current = built.write(folder.resolve("built.jar"));
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(RELEASED.toFile(), "released"),
                new JApiCmpArchive(current.toFile(), "built"))) {
      String name = type.getFullyQualifiedName();
      note(name, type, breaks);
      type.getMethods().forEach(method -> note(name + "." + method.getName(), method, breaks));
      type.getFields().forEach(field -> note(name + "." + field.getName(), field, breaks));
      type.getConstructors().forEach(constructor -> note(name, constructor, breaks));
      type.getInterfaces().forEach(implemented -> note(name, implemented, breaks));
      note(name, type.getSuperclass(), breaks);
    }
    return breaks;
  }

  private static void note(String name, JApiCompatibility element, List<String> breaks) {
    // Only EMF implements the interfaces that it generates, and they grow with the MIB.
    boolean generated = name.matches("org\\.downrange\\.model\\.(mib|pics)\\..*");
    for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
      if (!change.isBinaryCompatible() || (!change.isSourceCompatible() && !generated)) {
        breaks.add(name + ": " + change.getType());
      }
    }
  }
}
