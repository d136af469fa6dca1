package org.downrange.station.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PassPeerTest {
  private static final PassPeer ENTITY = new PassPeer("2", "Sim", Duration.ZERO);
  private static final PassPeer CARD = new PassPeer("Card-1", "CAT_TP Card-1", Duration.ZERO);
  private static final PassPeer NAMESAKE = new PassPeer("sim", "CAT_TP sim", Duration.ZERO);
  private static final List<PassPeer> PEERS = List.of(ENTITY, CARD, NAMESAKE);

  @Test
  void aCardIsFoundByItsNameInAnyCase() {
    assertThat(
            Stream.of("Card-1", " card-1", "cat_tp  CARD-1")
                .map(text -> PassPeer.named(PEERS, text)))
        .containsOnly(CARD);
  }

  @Test
  void cardsDoNotKeepTheOnlyEntityFromBeingAssumed() {
    assertThat(PassPeer.only(PEERS)).isEqualTo(ENTITY);
    assertThat(PassPeer.only(List.of(CARD))).isEqualTo(CARD);
    assertThat(PassPeer.only(List.of(CARD, NAMESAKE))).isNull();
  }

  @Test
  void aNameThatIsBothAnEntitysAndACardsIsNotGuessed() {
    assertThat(PassPeer.named(PEERS, "Sim")).isEqualTo(ENTITY);
    assertThat(PassPeer.named(PEERS, "CAT_TP sim")).isEqualTo(NAMESAKE);
    assertThatThrownBy(() -> PassPeer.named(PEERS, "sim"))
        .hasMessageContainingAll("several peers", "the entity ID", "CAT_TP sim");
  }
}
