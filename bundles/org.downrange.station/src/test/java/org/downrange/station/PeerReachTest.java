package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.downrange.station.Transfer.State;
import org.junit.jupiter.api.Test;

/** What a peer can have a station do, there or elsewhere. */
class PeerReachTest extends TwoSites {
  private static final SendOptions DELETE =
      SendOptions.DEFAULT.withRequests(
          List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "precious", "")));

  private State outcome(RemoteRequest request, SendOptions options) throws Exception {
    return craft.ended(craft.station.request(1, request, options)).state();
  }

  @Test
  void aReadOnlyPeerChangesNothingAtAThirdEntity() throws Exception {
    try (Site third = new Site(folder, 3)) {
      third.knows(ground.asPeer(""));
      ground.apply(
          "<udpLink name='l' rate='200kbit' bind='" + ground.address() + "'/>",
          "",
          craft.asPeer("readOnly='true'") + third.asPeer(""));
      Path precious = third.file("precious", 10);
      ground.file("own", 10);
      assertThat(outcome(RemoteRequest.proxyPut(3, "own", "planted"), DELETE))
          .isEqualTo(State.FAILED);
      assertThat(precious).exists();
      assertThat(third.files.resolve("planted")).doesNotExist();

      long uplink =
          ground.station.send(3, ground.file("large", 5_000_000), "large", SendOptions.DEFAULT);
      String transaction =
          ground
              .await(each -> each.number() == uplink && each.state() == State.SENDING)
              .transaction();
      assertThat(
              outcome(
                  RemoteRequest.about(RemoteRequest.Kind.SUSPEND, transaction),
                  SendOptions.DEFAULT))
          .isEqualTo(State.FAILED);
      assertThat(ground.station.transfersNow()).noneMatch(each -> each.state() == State.SUSPENDED);

      assertThat(outcome(RemoteRequest.proxyPut(2, "own", "fetched"), SendOptions.DEFAULT))
          .isEqualTo(State.COMPLETE);
    }
  }

  @Test
  void aStationThatWorksForItsOperatorAloneTakesFilesAndServesNothing() throws Exception {
    ground.duty = Station.Duty.OPERATOR_ONLY;
    ground.station.close();
    ground.start();
    Path precious = ground.file("precious", 10);
    assertThat(outcome(RemoteRequest.proxyPut(2, "precious", ""), SendOptions.DEFAULT))
        .isEqualTo(State.FAILED);
    assertThat(outcome(RemoteRequest.list("/", ""), SendOptions.DEFAULT)).isEqualTo(State.FAILED);
    Path file = craft.file("log", 100);
    assertThat(craft.ended(craft.station.send(1, file, "log", DELETE)).reason())
        .startsWith("The file arrived, but delete");
    assertThat(precious).exists();
    assertThat(ground.files.resolve("log")).hasSameBinaryContentAs(file);
    assertThat(
            ground
                .ended(
                    ground.station.request(
                        2, RemoteRequest.proxyPut(1, "log", "again"), SendOptions.DEFAULT))
                .state())
        .isEqualTo(State.COMPLETE);
  }
}
