package org.downrange.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.downrange.model.mib.Mib;
import org.downrange.station.Demo;
import org.downrange.station.MibFile;
import org.downrange.station.Station;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.Workspace;
import org.downrange.station.rehearsal.Conditions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real station with the built-in spacecraft, behind a server on a free loopback port. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Served {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir Path folder;
  Workspace workspace;
  Station station;
  StationServer server;
  String owner;
  String operator;
  String viewer;
  final BlockingQueue<Transfer> ended = new LinkedBlockingQueue<>();
  final List<AutoCloseable> opened = new ArrayList<>();

  @BeforeEach
  void serve() throws IOException {
    workspace = Workspace.open(folder.resolve("workspace"));
    Mib mib = MibFile.loadOrCreate(workspace);
    new Conditions("", "0s", "0%").applyTo(mib.getLinks().get(0).getEmulation());
    MibFile.save(mib, workspace.mibFile());
    station = new Station(workspace, mib, workspace.mibFile(), into(ended));
    station.storeMibChanges();
    listen(StationServer.Listen.LOOPBACK);
    station.takeUpOutgoing();
    operator = new Tokens(workspace.root()).add("night shift", Tokens.Role.OPERATOR);
    viewer = new Tokens(workspace.root()).add("wall", Tokens.Role.VIEWER);
  }

  static StationListener into(BlockingQueue<Transfer> queue) {
    return new StationListener() {
      @Override
      public void ended(Transfer transfer) {
        queue.add(transfer);
      }
    };
  }

  void listen(StationServer.Listen listen) throws IOException {
    if (server != null) {
      server.close();
    }
    server =
        new StationServer(
            station,
            workspace,
            listen,
            new StationServer.Origin(List.of("station", "run"), workspace.mibFile(), false));
    owner = StationCard.find(workspace.root()).orElseThrow().token();
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
    station.close();
    server.close();
    workspace.close();
  }

  <T extends AutoCloseable> T kept(T resource) {
    opened.add(resource);
    return resource;
  }

  StationClient asOwner() throws IOException {
    return kept(StationAddress.of(StationCard.find(workspace.root()).orElseThrow()).attach());
  }

  StationClient as(String token) throws IOException {
    return kept(
        StationAddress.of(
                server.url(), token, folder.resolve("client"), "", (url, fingerprint) -> {})
            .attach());
  }

  HttpRequest.Builder request(String token, String verb, String target, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(server.url() + (target.startsWith("/") ? "" : "/api/v1/") + target))
            .method(verb, HttpRequest.BodyPublishers.ofByteArray(body));
    return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
  }

  HttpResponse<String> ask(String token, String verb, String target, String body) throws Exception {
    return HTTP.send(
        request(token, verb, target, body.getBytes(UTF_8)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Sends the text of a request, and nothing more. */
  Socket raw(String token, String line, String rest) throws IOException {
    Socket socket =
        kept(new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort()));
    socket
        .getOutputStream()
        .write(
            (line + " HTTP/1.1\r\nHost: here\r\nAuthorization: Bearer " + token + "\r\n" + rest)
                .getBytes(UTF_8));
    return socket;
  }

  static String statusLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }

  static byte[] octets(int size) {
    byte[] content = new byte[size];
    new SplittableRandom(size).nextBytes(content);
    return content;
  }

  Path onBoard(String name) {
    return workspace.root().resolve(Demo.SPACECRAFT_FOLDER).resolve(name);
  }

  Path stored(String name) {
    return workspace.root().resolve("files").resolve(name);
  }
}
