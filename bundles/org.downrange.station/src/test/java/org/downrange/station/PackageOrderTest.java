package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageOrderTest {
  private static final List<Set<String>> RANKS =
      List.of(
          Set.of("demo"),
          Set.of("rehearsal"),
          Set.of("queue"),
          Set.of("transfer", "connection"),
          Set.of("profile"),
          Set.of("link"),
          Set.of("journal"),
          Set.of("files"),
          Set.of("mib"),
          Set.of("events"),
          Set.of("host"));

  @TempDir Path folder;

  @Test
  void eachPackageOfTheStationUsesOnlyThoseBelowIt() throws Exception {
    PackageOrder order = new PackageOrder("org.downrange.station", RANKS);
    Map<String, Set<String>> uses =
        order.uses(
            Path.of(Station.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    assertThat(uses.get("RunningStation")).contains("internal.link.LinkSet");
    assertThat(order.breaches(uses)).isEmpty();
  }

  /** Compiles classes that are written as "user used", and judges them. */
  private List<String> breaches(String... classes) throws IOException {
    Path compiled = folder.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", compiled.toString()));
    for (String each : classes) {
      String[] names = ("a." + each.replace(" ", " a.")).split(" ");
      int dot = names[0].lastIndexOf('.');
      String name = names[0].substring(dot + 1);
      String source =
          "package %s; public class %s { Object use() { return %s; } }"
              .formatted(
                  names[0].substring(0, dot),
                  name,
                  names.length > 1 ? "new " + names[1] + "()" : "this");
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
    }
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .isZero();
    PackageOrder order = new PackageOrder("a", RANKS);
    return order.breaches(order.uses(compiled));
  }

  @Test
  void usesThatGoDownOrStayInOneSubjectPass() throws IOException {
    assertThat(
            breaches(
                "Top internal.queue.A",
                "internal.queue.A pass.Value",
                "pass.Value internal.link.scps.B",
                "internal.link.scps.B internal.link.C",
                "internal.link.C"))
        .isEmpty();
  }

  @Test
  void aCircleFailsAtItsUseOfTheHigherPackage() throws IOException {
    assertThat(breaches("internal.link.A internal.queue.B", "internal.queue.B internal.link.A"))
        .containsExactly("internal.link.A -> internal.queue.B");
  }

  @Test
  void aUseOfThePackageAlongsideFails() throws IOException {
    assertThat(breaches("internal.transfer.A internal.connection.B", "internal.connection.B"))
        .containsExactly("internal.transfer.A -> internal.connection.B");
  }

  @Test
  void aUseCannotHideBehindExportedClasses() throws IOException {
    assertThat(
            breaches(
                "internal.host.A pass.Value",
                "pass.Value Other",
                "Other internal.mib.B",
                "internal.mib.B"))
        .containsExactly("internal.host.A -> pass.Value -> Other -> internal.mib.B");
  }

  @Test
  void theHighestPackageCannotUseTheRootThatBuildsIt() throws IOException {
    assertThat(breaches("Top internal.demo.A", "internal.demo.A Top"))
        .containsExactly("internal.demo.A -> Top -> internal.demo.A");
  }

  @Test
  void aSubjectIsOneWithTheExportedPackageOfItsName() throws IOException {
    assertThat(breaches("rehearsal.A internal.rehearsal.B", "internal.rehearsal.B rehearsal.A"))
        .isEmpty();
  }

  @Test
  void aLooseClassAndAnUnknownPackageFail() throws IOException {
    assertThat(breaches("internal.A", "internal.other.B"))
        .containsExactly(
            "internal.A is in no package of the order",
            "internal.other.B is in no package of the order");
  }
}
