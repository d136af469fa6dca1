package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The architecture of docs/development.md. The compiler refuses what a manifest does not name. */
class ManifestsTest {
  private static final String WINDOW = "ui station conformance pics capture";

  @ParameterizedTest
  @CsvSource({
    "wire, ''",
    "cfdp, wire",
    "scps, wire",
    "cattp, wire",
    "spacelink, wire",
    "link, wire spacelink",
    "capture, wire cfdp scps cattp spacelink",
    "model, ''",
    "model.edit, model",
    "schedule, wire model",
    "pics, wire model capture",
    "station, schedule wire cfdp scps cattp spacelink link capture model",
    "remote, station capture",
    "conformance, station pics capture cfdp scps cattp",
    "cli, remote station conformance pics capture",
    "ui, remote station capture",
    "ui.transfers, " + WINDOW,
    "ui.connections, " + WINDOW,
    "ui.inspector, " + WINDOW,
    "ui.editors, model.edit conformance " + WINDOW
  })
  void aBundleUsesOnlyWhatItsRowNames(String bundle, String allowed) throws IOException {
    String uses = header(bundle, "Require-Bundle") + "," + header(bundle, "Import-Package");
    assertThat(
            Pattern.compile("org\\.downrange\\.([\\w.]+)")
                .matcher(uses)
                .results()
                .map(each -> each.group(1)))
        .isSubsetOf(List.of(allowed.split(" ")));
    assertThat(header(bundle, "Export-Package")).doesNotContain(".internal");
    if (!bundle.startsWith("ui")) {
      assertThat(uses).doesNotContain("org.eclipse.ui", "org.eclipse.swt", "org.eclipse.jface");
    }
    if (allowed.equals("wire") || bundle.equals("wire") || bundle.equals("link")) {
      assertThat(uses).doesNotContain("org.eclipse", "org.osgi");
    }
  }

  private static String header(String bundle, String name) throws IOException {
    Path file = Bench.ROOT.resolve("bundles/org.downrange." + bundle + "/META-INF/MANIFEST.MF");
    try (InputStream in = Files.newInputStream(file)) {
      return String.valueOf(new Manifest(in).getMainAttributes().getValue(name));
    }
  }
}
