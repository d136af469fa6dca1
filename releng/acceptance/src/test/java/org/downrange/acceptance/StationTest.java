package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The station as a service, with commands and scripts attached to it. */
class StationTest extends Bench {
  private static final String HERE = " --json --workspace workspace1 ";

  @AfterEach
  void stopTheStation() throws Exception {
    downrange("station stop" + HERE).exits(0);
  }

  private static JsonObject first(Running command) {
    return JsonParser.parseString(command.lines().get(0)).getAsJsonObject();
  }

  private JsonObject startStation(String options) throws Exception {
    return first(downrange("station start" + options).exits(0));
  }

  private static ProcessHandle process(JsonObject ready) {
    return ProcessHandle.of(ready.get("pid").getAsLong()).orElseThrow();
  }

  /** One that nobody has reaped has no command. */
  private static void awaitEnd(ProcessHandle process) throws InterruptedException {
    while (process.info().command().isPresent()) {
      Thread.sleep(50);
    }
  }

  private String token(String name, String role) throws Exception {
    return first(downrange("station token add " + name + " --role " + role + HERE).exits(0))
        .get("token")
        .getAsString();
  }

  @Test
  void commandsGoToTheStationWhichOutlivesThemAndItsOwnDeath() throws Exception {
    Path first = file("first.bin", 100_000);
    Path second = file("second.bin", 200_000);
    downrange("station status" + HERE).exits(1);
    JsonObject ready = startStation(station(1));
    assertThat(ready.get("url").getAsString()).matches("http://127\\.0\\.0\\.1:\\d+");
    assertThat(startStation(HERE)).isEqualTo(ready);
    Running peer = serve(2, "");
    downrange("cfdp put --to 2 first.bin" + HERE).exits(0);
    assertSame(first, "files2/first.bin");
    start(command("cfdp put --to 2 /dev/stdin --as piped.bin" + HERE).redirectInput(first.toFile()))
        .exits(0);
    assertSame(first, "files2/piped.bin");
    assertThat(downrange("cfdp put --to 2 first.bin --rate 1Mbit" + HERE).exits(2).errors())
        .contains("leave out --rate");

    downrange("pass link down --peer 2" + HERE).exits(0);
    downrange("queue add --to 2 second.bin" + HERE).exits(0);
    Running waiting = downrange("queue run" + HERE).await("ready");
    process(ready).destroyForcibly();
    assertThat(waiting.exits(1).errors()).contains("the station has gone");

    startStation(station(1));
    assertThat(downrange("station status" + HERE).exits(0).result().get("queued").getAsInt())
        .isEqualTo(1);
    downrange("pass link auto --peer 2" + HERE).exits(0);
    peer.await("second.bin");
    assertSame(second, "files2/second.bin");
    assertThat(Files.readString(folder.resolve("workspace1/state/station.log")))
        .contains("Sent " + first.toRealPath());
  }

  @Test
  void serveCanBeAskedAndItsTransferCancelled() throws Exception {
    file("slow.bin", 5_000_000);
    Running server = serve(1, "");
    Running put = downrange("cfdp put" + station(2) + "--to 1 --rate 100kbit slow.bin");
    Running listed;
    do {
      listed = downrange("cfdp transfers" + HERE).exits(0);
    } while (listed.lines().size() < 2);
    downrange("cfdp transfers" + HERE + "--cancel", first(listed).get("transaction").getAsString())
        .exits(0);
    assertThat(put.exits(1).errors()).containsIgnoringCase("cancel");
    downrange("station stop" + HERE).exits(0);
    server.exits(1);
  }

  @Test
  void aStationWhoseWorkspaceIsDeletedStops() throws Exception {
    ProcessHandle station = process(startStation(HERE));
    start(new ProcessBuilder("rm", "-r", "workspace1")).exits(0);
    awaitEnd(station);
    assertThat(folder.resolve("workspace1")).doesNotExist();
  }

  @Test
  void aStationThatCannotStartSaysWhy() throws Exception {
    Files.writeString(
        folder.resolve("bad.mib"),
        "<mib version='1'><filestore name='f' root='f'/><localEntity id='one'/></mib>");
    assertThat(downrange("station start --mib bad.mib" + HERE).exits(2).errors())
        .startsWith("downrange: bad.mib:1: id:");
  }

  @Test
  void anotherMachineUsesItByATokenOverTls() throws Exception {
    Path up = file("up.bin", 150_000);
    Path down = file("files2/down.bin", 90_000);
    JsonObject ready = startStation(station(1) + "--tls");
    serve(2, "");
    String token = token("remote", "operator");
    for (String words :
        List.of(
            "cfdp put --to 2 up.bin",
            "cfdp get --from 2 down.bin",
            "files download down.bin --as copy.bin",
            "pass add --peer 2 --start +1h --end +10min")) {
      ProcessBuilder command =
          command(
              words
                  + " --workspace elsewhere --station "
                  + ready.get("url").getAsString()
                  + " --fingerprint "
                  + ready.get("fingerprint").getAsString());
      command.environment().put("DOWNRANGE_TOKEN", token);
      start(command).exits(0);
    }
    assertSame(up, "files2/up.bin");
    assertSame(down, "copy.bin");
    assertThat(downrange("audit" + HERE).exits(0).lines())
        .filteredOn(line -> line.contains("\"user\":\"remote\""))
        .hasSize(3);
  }

  @Test
  void theManualsScriptFeedsAStation() throws Exception {
    Matcher script =
        Pattern.compile("(?m)^    #!/bin/sh\n(    .*\n)+")
            .matcher(Files.readString(ROOT.resolve("docs/station.md")));
    assertThat(script.find()).isTrue();
    assertThat(script.group().lines()).hasSizeLessThanOrEqualTo(10);
    Files.writeString(folder.resolve("feed.sh"), script.group().replaceAll("(?m)^    ", ""));
    Path original =
        Files.copy(file("outbox/plan [1]+%41&.bin", 30_000), folder.resolve("original"));
    Running station = downrange("station run" + HERE).await("ready");
    ProcessBuilder feed = new ProcessBuilder("sh", "feed.sh");
    feed.environment().put("DOWNRANGE_TOKEN", token("feeder", "operator"));
    feed.environment().put("STATION", first(station).get("url").getAsString());
    feed.environment().put("no_proxy", "*");
    start(feed).exits(0);
    station.await("\"result\"");
    assertSame(original, "workspace1/simulated-spacecraft/uplink/plan [1]+%41&.bin");
    assertThat(folder.resolve("outbox")).isEmptyDirectory();
  }
}
