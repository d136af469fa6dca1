package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.downrange.station.RemoteRequest.Kind;
import org.downrange.station.Transfer.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteOperationsTest extends TwoSites {
  private Transfer ask(RemoteRequest request) throws Exception {
    return ground.ended(ground.station.request(2, request, SendOptions.DEFAULT));
  }

  @Test
  void aGetEndsWithItsFileAndThenCloses() throws Exception {
    Path file = craft.file("d/a.bin", 50_000);
    Transfer get = ask(RemoteRequest.proxyPut(1, "/d/a.bin", "in/"));
    assertThat(get)
        .extracting(Transfer::state, Transfer::title, Transfer::localName, Transfer::octets)
        .containsExactly(State.COMPLETE, "Get /d/a.bin", "in/a.bin", 50_000L);
    assertThat(ground.files.resolve("in/a.bin")).hasSameBinaryContentAs(file);
    ground.await(each -> each.number() == get.number() && !each.open());
    assertThat(ground.station.transfers())
        .filteredOn(each -> !each.auxiliary())
        .extracting(Transfer::localName)
        .containsExactly("in/a.bin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent", "../lock", "../state/journal.db"})
  void aGetOfWhatIsNotInTheFilestoreFails(String name) throws Exception {
    assertThat(ask(RemoteRequest.proxyPut(1, name, "x")).reason())
        .isEqualTo("Craft did not send " + name + ": Filestore rejection");
    assertThat(ground.files).isEmptyDirectory();
  }

  @Test
  void aListingIsKeptOnlyWhenItIsGivenAName() throws Exception {
    craft.file("d/a", 3);
    craft.file("d/sub/b", 4);
    assertThat(ground.station.listing(ask(RemoteRequest.list("/d", "")).number()))
        .extracting(each -> each.name() + " " + each.size())
        .containsExactly("sub -1", "a 3");
    assertThat(ground.files).isEmptyDirectory();
    ask(RemoteRequest.list("/d", "l.txt"));
    assertThat(ground.files.resolve("l.txt")).content().startsWith("sub/\t");
    assertThat(ask(RemoteRequest.list("/none", "")).reason()).isEqualTo("Craft cannot list /none");
  }

  @Test
  void aReadOnlyPeerCannotSendEvenWithTheFaultIgnoredButAnswersAGet() throws Exception {
    ground.knows(craft.asPeer("readOnly='true'"));
    Path file = craft.file("a", 10);
    assertThat(craft.ended(craft.station.send(1, file, "a", SendOptions.DEFAULT)).condition())
        .isEqualTo(4);
    assertThat(
            craft
                .ended(
                    craft.station.send(
                        1,
                        file,
                        "a",
                        SendOptions.DEFAULT.withFaultHandler(
                            FaultCondition.FILESTORE_REJECTION, FaultAction.IGNORE)))
                .state())
        .isEqualTo(State.FAILED);
    assertThat(ground.files).isEmptyDirectory();
    assertThat(ask(RemoteRequest.proxyPut(1, "a", "")).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void deniedOperationsAreRefused() throws Exception {
    craft.knows(ground.asPeer("deny='proxy-put filestore-request'"));
    craft.file("a", 1);
    assertThat(ask(RemoteRequest.proxyPut(1, "a", "")).state()).isEqualTo(State.FAILED);
    SendOptions delete =
        SendOptions.DEFAULT.withRequests(
            List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "a", "")));
    assertThat(ground.ended(ground.station.sendMetadata(2, delete)).reason())
        .isEqualTo("Could not delete-file a: delete not allowed (this station denies it)");
    assertThat(ask(RemoteRequest.list("/", "")).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void aRemoteTransactionIsReportedOnSuspendedAndResumed() throws Exception {
    crawl();
    ground.station.send(2, ground.file("a", 3_000_000), "a", SendOptions.DEFAULT);
    String id = craft.await(each -> each.octets() > 0).transaction();
    assertThat(ask(RemoteRequest.about(Kind.STATUS, id)).reason())
        .startsWith(id + ": receiving; progress ");
    assertThat(ask(RemoteRequest.about(Kind.SUSPEND, id)).state()).isEqualTo(State.COMPLETE);
    assertThat(craft.await(each -> each.state() == State.SUSPENDED).reason())
        .isEqualTo("Suspended by Ground");
    assertThat(ask(RemoteRequest.about(Kind.RESUME, id)).reason())
        .isEqualTo(id + " is not suspended at Craft");
    assertThat(ask(RemoteRequest.about(Kind.SUSPEND, "7:7")).reason())
        .endsWith("it is not known there");
  }

  @Test
  void aGetSurvivesARestartOfBothEndsAndCanBeCancelledAndRetried() throws Exception {
    Path file = craft.file("a", 3_000_000);
    craft.apply(
        "<udpLink name='l' rate='100kbit' bind='" + craft.address() + "'/>", "", ground.asPeer(""));
    RemoteRequest get = RemoteRequest.proxyPut(1, "a", "");
    long number = ground.station.request(2, get, SendOptions.DEFAULT);
    ground.await(
        each ->
            each.number() == number && each.state() == State.WAITING && each.actions().size() == 1);
    ground.await(each -> each.localName().equals("a") && each.octets() > 0);
    for (Site site : List.of(ground, craft)) {
      site.station.close();
      site.start();
    }
    assertThat(ground.station.request(2, get, SendOptions.DEFAULT)).isEqualTo(number);
    ground.station.act(number, Transfer.Action.CANCEL);
    Transfer cancelled =
        ground.await(each -> each.localName().equals("a") && each.state() == State.CANCELLED);
    craft.knows(ground.asPeer(""));
    assertThat(ground.ended(ground.station.act(cancelled.number(), Transfer.Action.RETRY)).state())
        .isEqualTo(State.COMPLETE);
    assertThat(ground.files.resolve("a")).hasSameBinaryContentAs(file);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileReachesADistantEntityThroughAWaypointThatRestarts(boolean overlay) throws Exception {
    try (Site lander = new Site(folder, 3)) {
      String routes = "<adjacency entity='2' adjacent='1 3'/>";
      String peers =
          ground.asPeer("issue='4'") + lander.asPeer("issue='4' transmissionOpportunity='OPEN'");
      ground.apply(
          "<udpLink name='l' bind='" + ground.address() + "'/>", routes, craft.asPeer("issue='4'"));
      lander.apply("<udpLink name='l'/>", routes, craft.asPeer("issue='4'"));
      craft.knows(peers.replace("OPEN", "false"));
      Path file = ground.file("a", 200_000);
      SendOptions options =
          SendOptions.DEFAULT.withRequests(
              List.of(new FileOperation(FileOperation.Action.RENAME_FILE, "a", "b")));
      long number =
          ground.station.send(
              3, file, "a", overlay ? options.withOverlay(1) : options.withClass(4));
      ground.await(
          each ->
              each.reason().startsWith(overlay ? "Handed to entity 2" : "Entity 2 has custody"));
      for (Site site : List.of(ground, craft)) {
        site.station.close();
        site.start();
      }
      craft.knows(peers.replace("OPEN", "true"));
      assertThat(ground.ended(number).state()).isEqualTo(State.COMPLETE);
      assertThat(lander.files.resolve("b")).hasSameBinaryContentAs(file);
      assertThat(craft.files).isEmptyDirectory();
      assertThat(ground.station.details(number).get().facts())
          .extracting(Fact::value)
          .contains("successful", overlay ? "Delivered by entity 2" : "4 (acknowledged)");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overTcpATransferFreezesWhileThePeerIsAwayAndThenGoesOn(boolean spacePackets)
      throws Exception {
    String packets =
        spacePackets
            ? "<spacePackets sendApid='0x%d' receiveApid='0x%d' sendSecondaryHeader='%1$d' receiveSecondaryHeader='%2$d'/>"
            : "";
    craft.apply(
        "<tcpLink name='t' role='server'>" + packets.formatted(6, 2) + "</tcpLink>",
        "",
        "<remoteEntity id='1' address='127.0.0.1:0' queuingAllowance='200ms'/>");
    craft.apply(
        "<tcpLink name='t' role='server' bind='"
            + craft.address()
            + "'>"
            + packets.formatted(6, 2)
            + "</tcpLink>",
        "",
        "<remoteEntity id='1' address='127.0.0.1:0' queuingAllowance='200ms'/>");
    String client = "<tcpLink name='t' RATE>" + packets.formatted(2, 6) + "</tcpLink>";
    String peer = craft.asPeer("");
    ground.apply(client.replace("RATE", "rate='100kbit'"), "", peer);
    Path file = ground.file("a", 3_000_000);
    long number = ground.station.send(2, file, "a", SendOptions.DEFAULT);
    craft.await(each -> each.octets() > 0);
    craft.station.close();
    ground.await(each -> each.reason().startsWith("Not connected to 127.0.0.1"));
    ground.apply(client.replace("RATE", ""), "", peer);
    craft.start();
    assertThat(ground.ended(number).state()).isEqualTo(State.COMPLETE);
    assertThat(craft.files.resolve("a")).hasSameBinaryContentAs(file);
  }
}
