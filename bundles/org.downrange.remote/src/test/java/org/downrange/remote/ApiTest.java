package org.downrange.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.FrameSource;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Routes;
import org.downrange.station.Transfer;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API as a script meets it. */
class ApiTest extends Served {
  @Test
  void anUploadIsStoredQueuedAndSentUnderItsName() throws Exception {
    byte[] file = octets(300_000);
    HttpResponse<String> answer =
        HTTP.send(
            request(operator, "POST", "queue?to=99&as=up/a+%2B%26%2541.bin&priority=7", file)
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).isEqualTo(201);
    assertThat(answer.body().strip()).isEqualTo("{\"number\":1}");
    assertThat(ended.take().state()).isEqualTo(Transfer.State.COMPLETE);
    assertThat(onBoard("up/a +&%41.bin")).hasBinaryContent(file);
    JsonObject listed =
        JsonParser.parseString(ask(viewer, "GET", "transfers", "").body())
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject();
    assertThat(listed.get("state").getAsString()).isEqualTo("complete");
    assertThat(listed.get("priority").getAsInt()).isEqualTo(7);
    assertThat(
            description()
                .getAsJsonObject("components")
                .getAsJsonObject("schemas")
                .getAsJsonObject("TransferEvent")
                .getAsJsonObject("properties")
                .keySet())
        .containsAll(listed.keySet());
    assertThat(station.services().events().audit())
        .anyMatch(each -> each.user().equals("night shift") && each.action().equals("Queue"));
  }

  @Test
  void anUploadThatBreaksOffQueuesNothingAndLeavesNothing() throws Exception {
    Socket socket =
        raw(operator, "POST /api/v1/queue?to=99&as=a", "Content-Length: 1000\r\n\r\nonly this");
    socket.shutdownOutput();
    assertThat(statusLine(socket)).contains(" 422");
    assertThat(station.transfersNow()).isEmpty();
    assertThat(workspace.stateFolder().resolve("uploads")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    POST | queue?to=98&as=a | x | 400 | no remote entity 98
    POST | queue?to=two&as=a | x | 400 | to: must be a number
    POST | queue?to=caf%C3%A9&caf%C3%A9=1 | x | 400 | café: is not one of
    POST | queue?to=99 | x | 400 | as: is missing
    POST | queue?to=99&as=a&as=b | x | 400 | as: is given twice
    POST | queue?to=99&as=a&prio=1 | x | 400 | prio: is not one of to, as
    POST | queue?to=99&as=a&priority=300 | x | 400 | from 0 to 255
    POST | queue?to=99&as=caf%E9 | x | 400 | not UTF-8
    POST | queue?to=99&as=a&notBefore=soon | x | 400 | is not a time
    POST | queue/priority | {"numbers":[1] | 400 | not well-formed JSON at line 1
    POST | queue/priority | {"numbers":[1]} | 400 | priority: is missing
    POST | queue/priority | {"numbers":[null],"priority":1} | 400 | numbers[0]: must be a number
    POST | queue/priority | {"numbers":[1],"priority":1e999999} | 400 | is not a whole number
    POST | queue/priority | [] | 400 | must be a JSON object
    POST | transfers/1/action | {"action":"burn"} | 400 | is not one of suspend
    POST | connections | {"endpoint":"SCPS-TP","host":"10.99.0.99","port":7,"use":{}} | 400 | use: must have one key
    GET | files/absent | | 404 | no such file
    GET | files/..%2Fstation.mib | | 403 | leads out of the filestore
    GET | files/%2E%2E/state/station.json | | 403 | leads out of the filestore
    PUT | files/..%2Fplanted | x | 403 | leads out of the filestore
    POST | queue/filestore | {"to":99,"names":["../state/station.json"]} | 422 | leads out of the filestore
    POST | queue/paths | {"to":99,"files":{"/absent":"a"}} | 403 | only the workspace's owner
    POST | connections | {"endpoint":"SCPS-TP","host":"10.99.0.99","port":7,"use":{"sendFile":{"file":"/absent"}}} | 403 | only the workspace's owner
    POST | station/stop | | 403 | only the workspace's owner
    GET | nothing | | 404 | openapi.json lists them
    PUT | transfers | | 405 | takes GET
    """)
  void whatIsWrongIsRefusedWithItsCause(
      String verb, String target, String body, int status, String cause) throws Exception {
    HttpResponse<String> answer = ask(operator, verb, target, body == null ? "" : body);
    assertThat(JsonParser.parseString(answer.body()).getAsJsonObject().get("error").getAsString())
        .contains(cause);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(station.transfersNow()).isEmpty();
  }

  @Test
  void whatIsPastALimitIsRefusedBeforeItHasCome() throws Exception {
    assertThat(statusLine(raw(operator, "POST /api/v1/passes", "Content-Length: 40000000\r\n\r\n")))
        .contains(" 413");
    assertThat(
            statusLine(
                raw(
                    operator,
                    "POST /api/v1/queue?to=99&as=a",
                    "Content-Length: 17000000000000\r\n\r\n")))
        .contains(" 507");
    assertThat(
            statusLine(
                raw(
                    operator,
                    "POST /api/v1/queue?to=99&as=a",
                    "Content-Type: multipart/form-data; boundary=x\r\nContent-Length: 9\r\n\r\n")))
        .contains(" 415");
    assertThat(
            ask(
                    operator,
                    "POST",
                    "queue/priority",
                    "{\"numbers\":[" + "1,".repeat(1_000_000) + "1]}")
                .body())
        .contains("at most 1,000,000 values");
    assertThat(ask(operator, "GET", "files/" + "a".repeat(20_000), "").statusCode()).isEqualTo(414);
  }

  @Test
  void whatIsNotAWholeFileIsNotTakenForOne() throws Exception {
    assertThat(
            statusLine(
                raw(
                    operator,
                    "PUT /api/v1/files/a",
                    "Content-Range: bytes 5-9/10\r\nContent-Length: 5\r\n\r\n56789")))
        .contains(" 400");
    assertThat(statusLine(raw(operator, "POST /api/v1/queue?to=99&as=a", "\r\n"))).contains(" 411");
    assertThat(stored("a")).doesNotExist();
    assertThat(ask(operator, "POST", "queue?to=99&as=empty", "").statusCode()).isEqualTo(201);
  }

  @Test
  void streamsThatNobodyReadsStopNeitherCallsNorTheLink() throws Exception {
    for (int i = 0; i < 48; i++) {
      assertThat(statusLine(raw(viewer, "GET /api/v1/" + (i < 2 ? "capture" : "events"), "\r\n")))
          .contains(" 200");
    }
    HttpResponse<String> refused = ask(viewer, "GET", "events", "");
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(refused.body()).contains("at most 48 streams");
    assertThat(ask(operator, "POST", "queue?to=99&as=big", "x".repeat(20_000_000)).statusCode())
        .isEqualTo(201);
    assertThat(ended.take().state()).isEqualTo(Transfer.State.COMPLETE);
  }

  private JsonObject description() throws Exception {
    return JsonParser.parseString(ask(viewer, "GET", "openapi.json", "").body()).getAsJsonObject();
  }

  @Test
  void everyDescribedRouteIsServedAndGuardedAndNoOtherIs() throws Exception {
    JsonObject description = description();
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, JsonElement> path : description.getAsJsonObject("paths").entrySet()) {
      String target = path.getKey().replace("{number}", "1").replace("{name}", "a/b");
      for (String verb : List.of("GET", "POST", "PUT", "DELETE")) {
        JsonObject operation =
            path.getValue().getAsJsonObject().getAsJsonObject(verb.toLowerCase(Locale.ROOT));
        assertThat(status("", verb, target)).as(verb + target).isEqualTo(401);
        if (!verb.equals("GET")) {
          assertThat(status(viewer, verb, target)).as(verb + target).isEqualTo(403);
        }
        int status = status(operator, verb, target);
        if (operation == null) {
          assertThat(status).as(verb + target).isEqualTo(405);
          continue;
        }
        described.add(verb + " " + path.getKey());
        assertThat(
                status < 300
                    ? operation.getAsJsonObject("responses").has("" + status)
                    : List.of(400, 403, 422).contains(status)
                        || (status == 404 && target.contains("/files/")))
            .as("%s %s gave %d", verb, target, status)
            .isTrue();
      }
    }
    assertThat(described)
        .containsExactlyInAnyOrderElementsOf(Routes.all().stream().map(Route::toString).toList());
    assertThat(
            Pattern.compile("#/components/schemas/([\\w.]+)")
                .matcher(description.toString())
                .results()
                .map(each -> each.group(1)))
        .isNotEmpty()
        .allMatch(description.getAsJsonObject("components").getAsJsonObject("schemas")::has);
  }

  private int status(String token, String verb, String target) throws Exception {
    HttpResponse<InputStream> answer =
        HTTP.send(
            request(token, verb, target, new byte[0]).build(),
            HttpResponse.BodyHandlers.ofInputStream());
    answer.body().close();
    return answer.statusCode();
  }

  private BufferedReader events(String token, String lastId) throws Exception {
    HttpRequest.Builder request = request(token, "GET", "events", new byte[0]);
    return kept(
        new BufferedReader(
            new InputStreamReader(
                HTTP.send(
                        (lastId.isEmpty() ? request : request.header("Last-Event-ID", lastId))
                            .build(),
                        HttpResponse.BodyHandlers.ofInputStream())
                    .body(),
                UTF_8)));
  }

  /** The next event's ID and data. */
  private static List<String> next(BufferedReader stream) {
    return stream
        .lines()
        .filter(line -> line.matches("(id|data): .*"))
        .limit(2)
        .map(line -> line.replaceFirst("\\w+: ", ""))
        .toList();
  }

  @Test
  void eventsGoOnFromWhereAConnectionDropped() throws Exception {
    BufferedReader first = events(viewer, "");
    assertThat(next(first).get(1)).isEqualTo("{\"event\":\"ready\"}");
    ask(operator, "POST", "queue?to=99&as=one", "1");
    List<String> one = next(first);
    assertThat(one.get(1)).isEqualTo(JsonLines.result(ended.take()).toString());
    first.close();
    ask(operator, "POST", "queue?to=99&as=two", "2");
    Transfer two = ended.take();

    BufferedReader second = events(viewer, one.get(0));
    next(second);
    assertThat(next(second).get(1)).isEqualTo(JsonLines.result(two).toString());
    BufferedReader afterARestart = events(viewer, "earlier-5");
    next(afterARestart);
    assertThat(next(afterARestart).get(1)).contains("has been restarted");
    assertThat(next(afterARestart).get(1)).isEqualTo(one.get(1));
  }

  @Test
  void aTokenIsStoredHashedAndItsWithdrawalEndsItsStreams() throws Exception {
    assertThat(Files.readString(workspace.stateFolder().resolve("tokens.json")))
        .contains("wall")
        .doesNotContain(viewer);
    for (String name : List.of("tokens.json", "station.json")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(workspace.stateFolder().resolve(name))))
          .isEqualTo("rw-------");
    }
    StationClient client = as(viewer);
    new Tokens(workspace.root()).remove("wall");
    assertThat(ask(viewer, "GET", "transfers", "").statusCode()).isEqualTo(401);
    assertThat(client.lost().get().onPurpose()).isFalse();
  }

  @Test
  void theCaptureIsAPcapngStreamInThisMachinesByteOrder() throws Exception {
    InputStream stream =
        kept(
            HTTP.send(
                    request(viewer, "GET", "capture", new byte[0]).build(),
                    HttpResponse.BodyHandlers.ofInputStream())
                .body());
    ask(operator, "POST", "queue?to=99&as=seen", "these very words");
    ended.take();
    server.close();
    byte[] capture = stream.readAllBytes();
    assertThat(ByteBuffer.wrap(capture).order(ByteOrder.nativeOrder()).getInt(8))
        .isEqualTo(0x1A2B3C4D);
    List<String> packets = new ArrayList<>();
    try (FrameSource frames =
        CaptureFile.open(Files.write(folder.resolve("live.pcapng"), capture))) {
      for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
        packets.add(Octets.copyOf(frame.data()).text());
      }
    }
    assertThat(packets).anyMatch(each -> each.endsWith("these very words"));
  }

  @Test
  void metricsGiveRatesSilenceTheQueueAndFaults() throws Exception {
    station.edit(
        mib -> {
          mib.getLinks().get(0).setName("a \"b\" \\");
          mib.getRemoteEntities().get(0).setLink("a \"b\" \\");
        });
    ask(operator, "POST", "queue?to=99&as=held&held=true", "12345");
    station.transfersNow();
    List<String> lines =
        ask(viewer, "GET", "/metrics", "")
            .body()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList();
    assertThat(lines)
        .allMatch(line -> line.startsWith("downrange_"))
        .contains(
            "downrange_queue_depth 1",
            "downrange_queue_bytes 5",
            "downrange_faults_total 0",
            "downrange_peer_last_heard_seconds{peer=\"99\"} +Inf",
            "downrange_link_send_bits_per_second{link=\"a \\\"b\\\" \\\\\"} 0.0",
            "downrange_link_up{link=\"demo-card\"} 1");
  }
}
