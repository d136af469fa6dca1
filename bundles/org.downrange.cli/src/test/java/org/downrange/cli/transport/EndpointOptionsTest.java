package org.downrange.cli.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.Route;
import org.downrange.station.service.ConnectionService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Options reach the MIB that the command runs. */
class EndpointOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "--initial-timeout 2s, 2s, 10s",
    "--initial-timeout 20s, 20s, 61s",
    "--min-timeout 30s, 1s, 31s",
    "--initial-timeout 20s --max-timeout 25s, 20s, 25s"
  })
  void theGreatestTimeoutMakesRoomForTheOthersUnlessItIsGiven(
      String line, String initial, String greatest) throws IOException {
    CatTpEndpoint endpoint =
        CommandLine.populateCommand(new CatTpSocket(), line.split(" ")).endpoint(model -> {});
    assertThat(endpoint.getInitialTimeout()).isEqualTo(initial);
    assertThat(endpoint.getMaxTimeout()).isEqualTo(greatest);
  }

  @Test
  void buffersThresholdsAndTheRoutesSettingsAreSet() throws IOException {
    String line =
        "--address 10.0.0.1 --via 9 --send-buffer 1MiB --receive-buffer 32KiB --protocol 106 --corruption-age 30s --bets --be1 25% --be2 2s --tos 4";
    ScpsNetwork network = CommandLine.populateCommand(new ScpsNetwork(), line.split(" "));
    Route route = network.endpoint(model -> {}).getInterfaces().get(0).getRoutes().get(0);
    assertThat(ConnectionService.written(route))
        .containsAllEntriesOf(
            Map.of(
                "sendPipe",
                "1MiB",
                "receivePipe",
                "32KiB",
                "protocol",
                "106",
                "corruptionAge",
                "30s"));
    assertThat(ConnectionService.written(network.connectionOptions()))
        .isEqualTo(
            Map.of("bets", "true", "betsShare", "25", "betsWait", "2s", "typeOfService", "4"));
  }
}
