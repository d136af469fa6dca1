package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.Mib;
import org.downrange.station.service.Caller;
import org.downrange.station.service.ForbiddenException;
import org.downrange.station.service.MibService;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class HandOnTest extends ReceivingSite {
  private final byte[] file = content(1);

  private Mib withRules(String rules) throws IOException {
    String text =
        MibFile.FORMAT
            .toText(ground.mib)
            .replaceFirst(
                "(?s)(<filestore [^>]*?)/>",
                "$1>" + Matcher.quoteReplacement(rules) + "</filestore>");
    return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
  }

  private void rules(String rules) throws IOException {
    ground.station.apply(withRules(rules));
  }

  private Path program(Path path, String lines) throws IOException {
    Files.createDirectories(path.getParent());
    return Files.setPosixFilePermissions(
        Files.writeString(path, "#!/bin/sh\n" + lines + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void theFirstRuleThatFitsMovesTheFileAndReplacesNothing() throws Exception {
    rules(
        "<handOn peer='3' folder='"
            + folder
            + "/wrong'/><handOn pattern='*.img' folder='"
            + folder
            + "/{peer}/{id}/{year}'/><handOn pattern='logs/*' folder='../logs'/>");
    Instant came = send("deep/a.img", file).ended();
    send("a.img", content(2));
    send("a.img", file);
    send("logs/b.txt", file);
    send("c.txt", file);

    Path images = folder.resolve("Kestrel_1/2/" + came.atZone(ZoneOffset.UTC).getYear());
    assertThat(images.toFile().list()).containsExactlyInAnyOrder("a.img", "a (2).img");
    assertThat(images.resolve("a.img")).hasBinaryContent(file);
    assertThat(images.resolve("a (2).img")).hasBinaryContent(content(2));
    assertThat(folder.resolve("logs/b.txt")).hasBinaryContent(file);
    try (Stream<Path> left = Files.walk(ground.files)) {
      assertThat(left.filter(Files::isRegularFile)).containsExactly(ground.files.resolve("c.txt"));
    }
  }

  @Test
  void aNameReachesTheProgramAsOneArgument() throws Exception {
    Path program =
        program(
            folder.resolve("take"),
            "printf '%s\\n' \"$DOWNRANGE_PEER\" \"$@\" >> '" + folder + "/seen'");
    rules(
        "<handOn folder='"
            + folder
            + "/in' program='"
            + program
            + "' arguments='-x \"two words\"'/>");
    String name = "-r $(touch pwned); `id` 'a' *.bin";
    send(name, file);
    assertThat(Files.readAllLines(folder.resolve("seen")))
        .containsExactly("2", "-x", "two words", folder.resolve("in").resolve(name).toString());
  }

  @Test
  void onlyAWholeFileIsHandedOnBeItJoined() throws Exception {
    rules("<handOn folder='" + folder + "/in'/>");
    send("a", file, 1);
    assertThat(folder.resolve("in")).doesNotExist();
    send("a", file, 2);
    assertThat(folder.resolve("in/a")).hasBinaryContent(file);
  }

  @Test
  void aFileThatCannotBeMovedStaysAndIsMovedAfterARestart() throws Exception {
    Path archive =
        Files.writeString(folder.resolve("archive"), "a file where the folder should be");
    ground.mib = withRules("<handOn folder='" + archive + "/in'/>");
    ground.station.apply(ground.mib);
    send("a", file);
    assertThat(ground.files.resolve("a")).hasBinaryContent(file);
    assertThat(events("Hand on"))
        .singleElement()
        .asString()
        .startsWith("a is not handed on, and is tried again");

    ground.station.close();
    Files.delete(archive);
    ground.start();
    ground.station.settle(Duration.ofSeconds(30));
    assertThat(archive.resolve("in/a")).hasBinaryContent(file);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void filesOfOneNameThatWaitAreEachHandedOn(boolean moved) throws Exception {
    Path program = folder.resolve("take");
    // Until the program is there and the folder can be made, the files wait.
    Path archive =
        Files.writeString(folder.resolve("archive"), "a file where the folder should be");
    ground.mib =
        withRules(
            "<handOn "
                + (moved ? "folder='" + archive + "/in' " : "")
                + "program='"
                + program
                + "'/>");
    ground.station.apply(ground.mib);
    send("a", content(1));
    send("a", content(2));
    ground.station.close();
    ground.start();
    send("a", content(3));

    ground.station.close();
    Files.delete(archive);
    program(program, "cat \"$1\" >> '" + folder + "/seen'");
    ground.start();
    ground.station.settle(Duration.ofSeconds(30));
    assertThat(folder.resolve("seen"))
        .hasBinaryContent(
            ByteBuffer.allocate(3 * file.length)
                .put(content(1))
                .put(content(2))
                .put(content(3))
                .array());
    if (moved) {
      assertThat(archive.resolve("in").toFile().list())
          .containsExactlyInAnyOrder("a", "a (2)", "a (3)");
      assertThat(ground.files.resolve("a")).doesNotExist();
    } else {
      assertThat(ground.files.resolve("a")).hasBinaryContent(content(3));
    }
    assertThat(ground.files.resolveSibling("state/hand-on").toFile().list())
        .containsExactly("output.log");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo no such table >&2; exit 3 | 1min | ended with status 3: no such table",
        "exec tail -f /dev/null | 100ms | was ended after 100 ms"
      })
  void aProgramThatFailsIsAFaultAndTheFileStays(String lines, String limit, String words)
      throws Exception {
    rules(
        "<handOn program='"
            + program(folder.resolve("take"), lines)
            + "' timeLimit='"
            + limit
            + "'/>");
    send("a", file);
    assertThat(ground.station.events())
        .filteredOn(event -> event.severity() == StationEvent.Severity.FAULT)
        .singleElement()
        .matches(event -> event.text().endsWith(words), words);
    assertThat(ground.files.resolve("a")).hasBinaryContent(file);
  }

  @Test
  void aProgramThatAPeerCouldReplaceIsNotRun() throws Exception {
    rules(
        "<handOn program='"
            + program(ground.files.resolve("take"), "touch '" + folder + "/ran'")
            + "'/>");
    send("a", file);
    assertThat(folder.resolve("ran")).doesNotExist();
    assertThat(events("Hand on")).singleElement().asString().contains("lies in the filestore");
  }

  @Test
  void onlyTheOwnerSetsOrChangesARule() throws Exception {
    rules("<handOn program='true'/>");
    MibService mib = ground.station.services(new Caller("night shift", false)).mib();
    for (Consumer<HandOn> change :
        List.<Consumer<HandOn>>of(
            rule -> rule.setProgram("sh"),
            rule -> rule.setArguments("-c"),
            rule -> rule.setPattern("*.x"),
            EcoreUtil::remove)) {
      assertThatThrownBy(
              () ->
                  mib.edit(each -> change.accept(each.getFilestores().get(0).getHandOns().get(0))))
          .isInstanceOf(ForbiddenException.class);
    }
    mib.edit(each -> each.getRemoteEntities().get(0).setName("Merlin"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<handOn/> | needs a folder or a program",
        "<handOn folder='a/{week}'/> | {week} is not one of",
        "<handOn program='take.BAT'/> | through a shell",
        "<handOn folder='a' arguments='-x'/> | they need a program"
      })
  void aRuleThatCannotWorkIsRefused(String rule, String words) {
    assertThatThrownBy(() -> rules(rule)).hasMessageContaining(words);
  }
}
