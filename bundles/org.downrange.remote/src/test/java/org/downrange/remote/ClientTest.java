package org.downrange.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonPrimitive;
import java.io.Closeable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.LiveRing;
import org.downrange.link.Address;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.WatchedFolder;
import org.downrange.remote.internal.api.Routes;
import org.downrange.station.FileOperation;
import org.downrange.station.KeptFile;
import org.downrange.station.MibFile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.pass.Pass;
import org.downrange.station.service.CaptureService;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.ConnectionService;
import org.downrange.station.service.Content;
import org.downrange.station.service.FileService;
import org.downrange.station.service.ForbiddenException;
import org.downrange.station.service.KeptService;
import org.downrange.station.service.MibService;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.MirrorStatus;
import org.downrange.station.service.QueueService;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

/** The services as a window or a command has them, from another process. */
class ClientTest extends Served {
  @Test
  void everyMethodOfEveryServiceIsACallOrIsMirrored() throws Exception {
    StationServices client = asOwner().services();
    List<String> mirrored = new ArrayList<>();
    for (Method subject : StationServices.class.getMethods()) {
      for (Method method :
          subject.getReturnType() == CaptureService.class
              ? new Method[0]
              : subject.getReturnType().getMethods()) {
        if (Modifier.isAbstract(method.getModifiers())
            && Routes.of(method).isEmpty()
            && !method.getName().equals("listen")) {
          mirrored.add(method.getName());
          assertThat(method.invoke(subject.invoke(client)))
              .as(method.toString())
              .isEqualTo(method.invoke(subject.invoke(station.services())));
        }
      }
    }
    assertThat(mirrored).contains("all", "auditStamp");
  }

  @Test
  void whatAClientReadsIsWhatTheStationHas() throws Exception {
    StationServices client = asOwner().services();
    BlockingQueue<Transfer> told = new LinkedBlockingQueue<>();
    kept(client.events().listen(into(told)));
    SendOptions options =
        SendOptions.DEFAULT
            .withClass(2)
            .withPriority(3)
            .withMessages(List.of("\"ü\"\n"))
            .withFaultHandler(FaultCondition.values()[1], FaultAction.values()[1])
            .withRequests(List.of(FileOperation.parse("rename-file", List.of("a", "b"))));
    long number =
        client
            .queue()
            .send(99, Map.of(Files.write(folder.resolve("a"), octets(50_000)), "a"), options)
            .get(0);
    Transfer result = told.take();
    assertThat(result).isEqualTo(ended.take());
    assertThat(result.options()).isEqualTo(options);
    assertThat(client.transfers().details(number).gapMap())
        .isEqualTo(station.services().transfers().details(number).gapMap());
    assertThat(client.connections().endpoints().get(0).optionsType())
        .isEqualTo(MibPackage.Literals.SCPS_OPTIONS);
    assertThat(client.events().audit()).isEqualTo(station.services().events().audit());
    assertThat(client.passes().forecast().prospects()).isEmpty();
  }

  @Test
  void anOperatorQueuesGetsAndMirrorsAFolder() throws Exception {
    QueueService queue = as(operator).services().queue();
    SendOptions options =
        SendOptions.DEFAULT
            .withDeadline(Instant.parse("2100-01-01T00:00:00Z"))
            .withExpectedSize(0)
            .withFixedOrder(true);
    List<Long> numbers =
        queue.addGets(
            99, List.of("logs/a", "logs/b"), "in/", options, new SendQueue.When(true, null));
    queue.setDeadline(numbers.subList(1, 2), null);
    assertThat(as(viewer).services().transfers().now())
        .extracting(each -> each.get().name(), Transfer::options)
        .containsExactly(tuple("in/a", options), tuple("in/b", options.withDeadline(null)));

    Mirror mirror = new Mirror(99, "/data", "down", "*.raw", 3, true, Duration.ofSeconds(90), "");
    assertThatThrownBy(() -> as(viewer).services().queue().mirror(mirror))
        .isInstanceOf(ForbiddenException.class);
    queue.mirror(mirror);
    assertThat(queue.mirrors()).extracting(MirrorStatus::mirror).containsExactly(mirror);
    assertThatThrownBy(
            () -> queue.mirror(new Mirror(99, "/data", null, "[", null, false, null, null)))
        .hasMessageContaining("pattern");
    queue.unmirror(99, "data");
    assertThat(queue.mirrors()).isEmpty();
  }

  @Test
  void aChangeIsToldToTheOtherClients() throws Exception {
    StationClient one = as(operator);
    StationClient other = as(viewer);
    CountDownLatch told = new CountDownLatch(1);
    other.onChange(told::countDown);
    Pass pass =
        new Pass(
            "99",
            Pass.Direction.BOTH,
            Instant.parse("2100-01-01T00:00:00.123Z"),
            Instant.parse("2100-01-01T00:10:00Z"),
            9600,
            Duration.ofMillis(1301),
            "first");
    one.services().passes().replace(List.of(), List.of(pass));
    told.await();
    assertThat(other.services().links().status().schedule().passes()).containsExactly(pass);
    assertThat(one.services().passes().schedule().passes()).containsExactly(pass);
    assertThatThrownBy(() -> other.services().passes().replace(List.of(pass), List.of()))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining("wall is a viewer");
  }

  @Test
  void ofTwoEditsOfTheMibTheSecondIsRefused() throws Exception {
    MibService one = asOwner().services().mib();
    MibService other = as(operator).services().mib();
    MibService.Document read = other.read();
    one.edit(mib -> mib.getLocalEntity().setName("First"));
    assertThatThrownBy(
            () -> other.replace(read.text().replace("Demo spacecraft", "Second"), read.revision()))
        .isInstanceOf(ConflictException.class);
    other.edit(mib -> mib.getRemoteEntities().get(0).setName("Second"));
    assertThat(Files.readString(workspace.mibFile())).contains("First", "Second");
  }

  @Test
  void onlyTheOwnerChangesWhichFoldersTheStationUses() throws Exception {
    WatchedFolder watched = MibFactory.eINSTANCE.createWatchedFolder();
    watched.setFolder(Files.createDirectory(folder.resolve("private")).toString());
    List<Consumer<Mib>> changes =
        List.of(
            mib -> mib.getFilestores().get(0).setRoot(watched.getFolder()),
            mib -> mib.getLocalEntity().setFilestore("spacecraft"),
            mib -> mib.getRemoteEntities().get(0).getWatchedFolders().add(watched),
            mib -> ((SimulatedLink) mib.getLinks().get(0)).setFilestore("ground"));
    MibService theirs = as(operator).services().mib();
    for (Consumer<Mib> change : changes) {
      assertThatThrownBy(() -> theirs.edit(change)).isInstanceOf(ForbiddenException.class);
    }
    asOwner().services().mib().edit(changes.get(2));
    theirs.edit(mib -> mib.getLocalEntity().setName("Still allowed"));
    assertThat(station.mib().getRemoteEntities().get(0).getWatchedFolders()).hasSize(1);
  }

  @Test
  void onlyTheOwnerNamesADeviceOrCredentials() throws Exception {
    MibService theirs = as(operator).services().mib();
    MibService owners = asOwner().services().mib();
    String sle =
        "<sleLink name='north' receiveOnly='true' initiator='DESK' responder='STATION' credentials='north'>"
            + "<raf address='127.0.0.1:5100' port='TM' instance='sagr=1.spack=A.rsl-fg=1.raf=onlc1'/><encapsulationPackets/><receiveFrames type='tm' spacecraftId='1'/></sleLink>";
    String serial =
        "<serialLink name='tnc' device='" + folder.resolve("radio") + "'><kiss/></serialLink>";
    String hidden =
        "<udpLink name='split'><kiss/><receiveOver>"
            + serial.replace("radio", "other")
            + "</receiveOver></udpLink>";
    for (String link : List.of(sle, serial, hidden)) {
      MibService.Document before = theirs.read();
      String text = before.text().replace("<localEntity", link + "<localEntity");
      assertThatThrownBy(() -> theirs.replace(text, before.revision()))
          .isInstanceOf(ForbiddenException.class);
      owners.replace(text, before.revision());
    }
    MibService.Document now = theirs.read();
    assertThatThrownBy(() -> theirs.replace(now.text().replace(":5100", ":5101"), now.revision()))
        .hasMessageContaining("whom credentials are shown to");
    theirs.replace(
        now.text().replace("spack=A", "spack=B").replace("<serialLink", "<serialLink baud='9600'"),
        now.revision());
  }

  @Test
  void theBuiltInSpacecraftCannotReadTheOwnersToken() throws Exception {
    station.close();
    Mib mib = MibFile.load(workspace.mibFile());
    mib.getFilestores().get(1).setRoot(".");
    Files.writeString(workspace.root().resolve("plain"), "anyone's");
    station = new Station(workspace, mib, workspace.mibFile(), into(ended));
    for (String name : List.of("state/station.json", "plain")) {
      long number =
          station.request(99, RemoteRequest.proxyPut(1, name, "got"), SendOptions.DEFAULT);
      Transfer result;
      do {
        result = ended.take();
      } while (result.number() != number);
      assertThat(result.state().isSuccess()).as(name).isEqualTo(name.equals("plain"));
    }
  }

  @Test
  void noRenameMakesACheckedNameLeadOut() throws Exception {
    Files.createSymbolicLink(
        Files.createDirectories(stored("d/e")).resolve("out"), workspace.mibFile());
    Files.createSymbolicLink(stored("d/near"), Path.of("out"));
    FileService files = as(operator).services().files();
    for (List<String> names : List.of(List.of("d", "g"), List.of("d/near", "d/e/near"))) {
      assertThatThrownBy(() -> files.execute(FileOperation.parse("rename-file", names)))
          .hasMessageContaining("would move a symbolic link");
    }
    files.execute(FileOperation.parse("rename-file", List.of("d/near", "d/other")));
    assertThat(stored("d/other")).isSymbolicLink();
    Files.createSymbolicLink(stored("way"), Path.of("d/e"));
    assertThatThrownBy(() -> files.execute(FileOperation.parse("rename-file", List.of("way", "g"))))
        .hasMessageContaining("would move a symbolic link");
    files.execute(FileOperation.parse("delete-file", List.of("way")));
    KeptService kept = as(operator).services().kept();
    assertThatThrownBy(() -> kept.restore(kept.list().get(0).number(), null))
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void anotherMachinesFilesGoThroughTheStation() throws Exception {
    StationServices client = as(operator).services();
    Path file = Files.write(folder.resolve("big.bin"), octets(3_000_000));
    assertThatThrownBy(() -> client.queue().send(98, Map.of(file, "a"), SendOptions.DEFAULT))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no remote entity 98");
    client.queue().send(99, Map.of(file, "big.bin"), SendOptions.DEFAULT);
    assertThat(ended.take().localName()).startsWith(workspace.stateFolder().toString());
    assertThat(onBoard("big.bin")).hasSameBinaryContentAs(file);

    String name = "in/a b%20+?#.bin";
    client.files().write(name, kept(Content.of(file)));
    assertThat(stored(name)).hasSameBinaryContentAs(file);
    assertThatThrownBy(() -> client.files().write(name, kept(Content.of(file))))
        .isInstanceOf(ConflictException.class);
    kept(client.files().read(name)).saveAs(folder.resolve("back.bin"));
    assertThat(folder.resolve("back.bin")).hasSameBinaryContentAs(file);

    Files.createSymbolicLink(stored("in/out"), workspace.mibFile());
    assertThat(
            client
                .queue()
                .addFromFilestore(
                    99, List.of("in"), "", SendOptions.DEFAULT, SendQueue.When.IN_TURN))
        .hasSize(1);
    assertThat(ended.take().remoteName()).isEqualTo(name);
  }

  @Test
  void aFileThatIsRewrittenWhileItIsUploadedIsNotQueued() throws Exception {
    Path file = Files.write(folder.resolve("changing"), new byte[1_000_000]);
    Content content = kept(Content.of(file));
    Files.setLastModifiedTime(Files.write(file, octets(1_000_000)), FileTime.fromMillis(0));
    QueueService queue = as(operator).services().queue();
    assertThatThrownBy(
            () -> queue.upload(99, "a", content, SendOptions.DEFAULT, SendQueue.When.IN_TURN))
        .hasMessage(file + " has changed while it was read");
    assertThat(station.transfersNow()).isEmpty();
  }

  @Test
  void anUploadThatLeavesTheHistoryUnsentIsKept() throws Exception {
    ask(operator, "POST", "queue?to=99&as=up/only.txt&held=true", "the only copy");
    StationServices client = as(operator).services();
    client.transfers().act(1, Transfer.Action.CANCEL);
    client.transfers().clearEnded();
    while (client.kept().list().isEmpty()) {
      client.transfers().now();
    }
    KeptFile kept = client.kept().list().get(0);
    assertThat(kept.kind()).isEqualTo(KeptFile.Kind.UNDELIVERED);
    client.kept().restore(kept.number(), null);
    assertThat(stored("only.txt")).hasContent("the only copy");
  }

  @Test
  void aTapBringsEveryPacket() throws Exception {
    LiveRing here = new LiveRing(8);
    LiveRing there = new LiveRing(8);
    Closeable tap = as(viewer).services().capture().tap(here);
    kept(station.services().capture().tap(there));
    ask(operator, "POST", "queue?to=99&as=a", "x".repeat(500_000));
    ended.take();
    LiveRing filled = new LiveRing(8);
    as(viewer).services().capture().fill(filled);
    assertThat(filled.watch().next().data()).isEqualTo(there.watch().next().data());
    assertThat(filled.count()).isGreaterThan(350);
    station.close();
    server.close();
    tap.close();
    assertThat(here.count()).isEqualTo(there.count()).isGreaterThan(350);
    LiveRing.Watch ours = here.watch();
    LiveRing.Watch theirs = there.watch();
    for (Frame frame = theirs.next(); frame != null; frame = theirs.next()) {
      Frame copy = ours.next();
      assertThat(copy.data()).isEqualTo(frame.data());
      assertThat(copy.origin()).isEqualTo(frame.origin());
    }
  }

  @Test
  void aStopIsToldApartFromALossAndTheLastSnapshotStays() throws Exception {
    StationClient client = asOwner();
    client.address().process().stop();
    assertThat(server.ending().get()).isEqualTo(StationServer.Ending.ASKED);
    server.close();
    assertThat(client.lost().get().onPurpose()).isTrue();
    assertThat(client.services().links().status().name()).isEqualTo("Ground station");
    assertThatThrownBy(client.services().transfers()::now)
        .hasMessageContaining("cannot be reached");
    assertThat(StationCard.find(workspace.root())).isEmpty();
  }

  @Test
  void aCertificateIsMadeAndPinnedAndAnotherIsRefused() throws Exception {
    listen(new StationServer.Listen(null, true, null, null));
    String url = server.url();
    Path pins = folder.resolve("client");
    List<String> met = new ArrayList<>();
    StationAddress.FirstMeeting meeting = (where, fingerprint) -> met.add(fingerprint);
    assertThatThrownBy(() -> StationAddress.of(url, viewer, pins, "0".repeat(64), meeting))
        .hasMessageContaining("has the fingerprint " + server.fingerprint());
    for (int i = 0; i < 2; i++) {
      assertThat(StationAddress.of(url, viewer, pins, "", meeting).process().about().caller())
          .isEqualTo("wall");
    }
    assertThat(met).containsExactly(server.fingerprint());
    assertThatThrownBy(StationAddress.of(url, owner, pins, "", meeting).process()::about)
        .hasMessageContaining("use a named one");
    assertThat(asOwner().address().process().about().url()).isEqualTo(url).startsWith("https://");

    Path old =
        Files.move(workspace.stateFolder().resolve("station.crt"), folder.resolve("old.crt"));
    listen(
        new StationServer.Listen(
            Address.parse(url.substring("https://".length())), true, null, null));
    assertThatThrownBy(StationAddress.of(url, viewer, pins, "", meeting).process()::about)
        .hasMessageContaining("not the pinned " + met.get(0));
    assertThat(
            StationAddress.of(url, viewer, pins, server.fingerprint(), meeting)
                .process()
                .about()
                .role())
        .isEqualTo("viewer");
    assertThatThrownBy(
            () ->
                listen(
                    new StationServer.Listen(
                        null, false, old, workspace.stateFolder().resolve("station.key"))))
        .hasMessageContaining("is not the key of");
  }

  @Test
  void noTokenGoesInTheClearToAnotherMachine() {
    assertThatThrownBy(
            () ->
                StationAddress.of(
                    "http://ground.invalid:80", viewer, folder, "", (url, fingerprint) -> {}))
        .hasMessageContaining("write https://");
  }

  @Test
  void anOperatorsExchangeStaysInTheFilestoreAndItsScriptIsAnswered() throws Exception {
    ConnectionService connections = as(operator).services().connections();
    Path outside = Files.write(folder.resolve("outside"), octets(3000));
    for (String key : List.of("send", "save")) {
      String body =
          "{'endpoint':'CAT_TP','host':'demo-card','port':1,'use':{'exchange':{'%s':%s}}}"
              .replace('\'', '"')
              .formatted(key, new JsonPrimitive(outside.toString()));
      assertThat(ask(operator, "POST", "connections", body).statusCode()).as(key).isEqualTo(403);
    }
    Script script = Script.parse("0102", Duration.ofMinutes(1));
    long scripted =
        connections.open(
            "CAT_TP",
            "demo-card",
            1,
            Map.of(),
            new Use.Exchange(null, script, null, Duration.ZERO));
    connections.open(
        "CAT_TP",
        "demo-card",
        1,
        Map.of(),
        new Use.Exchange(outside, null, Path.of("echoed"), Duration.ofSeconds(1)));
    while (!connections.connections().stream().allMatch(each -> each.phase().hasEnded())) {
      LockSupport.parkNanos(5_000_000);
    }
    assertThat(connections.transcript(scripted, 0))
        .extracting(Script.Step::answerWords)
        .containsExactly("01 02");
    assertThat(station.services().files().path("echoed")).hasSameBinaryContentAs(outside);
  }

  @Test
  void anOperatorBorrowsAPeerAndAViewerCannot() throws Exception {
    long peer = station.status().peers().get(0).id();
    assertThatThrownBy(() -> BorrowedLink.cfdp(as(viewer).services(), peer))
        .isInstanceOf(ForbiddenException.class);
    Octets eof = Octets.ofHex("20000a00014d%02x".formatted(peer) + "04000000000000000000");
    try (BorrowedLink link = BorrowedLink.cfdp(as(operator).services(), peer)) {
      link.send(eof);
      assertThat(link.take(Long.MAX_VALUE))
          .matches(each -> each.sent() && each.octets().equals(eof));
      assertThat(link.take(Long.MAX_VALUE)).matches(each -> !each.sent());
    }
    BorrowedLink.cfdp(station.services(), peer).close();
  }
}
