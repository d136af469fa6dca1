package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.service.LinkDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two stations, one of which plays the spacecraft, joined by streams and by mixed means. */
class RadioMeansTest extends TwoSites {
  private static final String TC = "type='tc' spacecraftId='42' ";
  private static final String TM = "type='tm' spacecraftId='42' ";
  private static final String PACKETS = "<spacePackets sendApid='5' receiveApid='5'/>";

  private static String peer(int id, String address) {
    return "<remoteEntity id='"
        + id
        + "' address='"
        + address
        + "' queuingAllowance='200ms' ackLimit='200'/>";
  }

  private void assertCrosses(Site from, Site to, long id, int serviceClass) throws Exception {
    Path file = from.file("from" + id, 20_000 + (int) id);
    from.station.send(id, file, "got" + id, SendOptions.DEFAULT.withClass(serviceClass));
    to.await(
        each ->
            each.direction() == Transfer.Direction.RECEIVE
                && each.state() == Transfer.State.COMPLETE);
    assertThat(to.files.resolve("got" + id)).hasSameBinaryContentAs(file);
  }

  private void assertCrossesTcp(String groundLayers, String craftLayers) throws Exception {
    craft.apply(
        "<tcpLink name='l' role='server'>" + craftLayers + "</tcpLink>",
        "",
        peer(1, "127.0.0.1:0"));
    ground.apply("<tcpLink name='l'>" + groundLayers + "</tcpLink>", "", peer(2, craft.address()));
    assertCrosses(ground, craft, 2, 2);
    assertCrosses(craft, ground, 1, 2);
  }

  @Test
  void kissOnTcp() throws Exception {
    assertCrossesTcp("<kiss/>", "<kiss/>");
  }

  @Test
  void cltusAndMarkedFramesOnTcpUnderCop1() throws Exception {
    String up = TC + "cltu='true' cop1='true'/>";
    String down = TM + "syncMarker='true' randomized='true'/>";
    assertCrossesTcp(
        PACKETS + "<sendFrames " + up + "<receiveFrames " + down,
        PACKETS + "<sendFrames " + down + "<receiveFrames " + up);
  }

  @Test
  void aLinkSendsByUdpAndReceivesByKissOnTcp() throws Exception {
    String craftHears = craft.address();
    craft.apply(
        "<tcpLink name='l' role='server'>"
            + PACKETS
            + "<sendFrames "
            + TM
            + "/><receiveFrames "
            + TC
            + "cop1='true'/><kiss/>"
            + "<receiveOver address='127.0.0.1:0'><udpLink name='in' bind='"
            + craftHears
            + "'/></receiveOver></tcpLink>",
        "",
        peer(1, "127.0.0.1:0"));
    ground.apply(
        "<udpLink name='l'>"
            + PACKETS
            + "<sendFrames "
            + TC
            + "cop1='true'/><receiveFrames "
            + TM
            + "/>"
            + "<receiveOver address='"
            + craft.address()
            + "'><tcpLink name='in'><kiss/></tcpLink></receiveOver></udpLink>",
        "",
        peer(2, craftHears));
    assertCrosses(ground, craft, 2, 2);
    assertCrosses(craft, ground, 1, 2);
    assertThat(ground.station.status().links())
        .singleElement()
        .extracting(StationStatus.LinkStatus::carriage)
        .isEqualTo("Space Packets in TC and TM frames in KISS over UDP out, TCP client in");
  }

  private void listenOnly(String frames) throws IOException {
    ground.apply(
        "<udpLink name='l' receiveOnly='true'>"
            + PACKETS
            + "<receiveFrames "
            + frames
            + "/></udpLink>",
        "",
        peer(2, "127.0.0.1:0"));
    craft.apply(
        "<udpLink name='l'>" + PACKETS + "<sendFrames " + TM + "/></udpLink>",
        "",
        peer(1, ground.address()));
  }

  @Test
  void aLinkThatOnlyReceivesTakesFilesAndRefusesToSend() throws Exception {
    listenOnly(TM);
    assertCrosses(craft, ground, 1, 1);
    assertThatThrownBy(() -> ground.station.send(2, ground.file("a", 1), "a", SendOptions.DEFAULT))
        .hasMessageContaining("its link only receives");
    assertThat(ground.station.services().links().layers("l").sent())
        .allMatch(layer -> layer.count() == 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "type='tm' spacecraftId='43' | had spacecraft ID 42, and this link takes 43",
        "type='tm' spacecraftId='42' length='1024' | 1,115",
        "type='tm' spacecraftId='42' randomized='true' | seemed not to be randomized",
        "type='tm' spacecraftId='42' virtualChannel='2' | came on virtual channel 0"
      })
  void theLayerThatDropsSaysWhy(String frames, String why) throws Exception {
    listenOnly(frames);
    craft.station.send(1, craft.file("a", 5000), "a", SendOptions.DEFAULT.withClass(1));
    List<String> drops = List.of();
    while (drops.isEmpty()) {
      drops =
          ground.station.services().links().layers("l").received().stream()
              .flatMap(layer -> layer.drops().stream())
              .map(LinkDetails.Drop::text)
              .toList();
    }
    assertThat(drops).anyMatch(text -> text.contains(why));
  }
}
