package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.link.LinkGroup;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.link.Loans;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.LoanService.Packet;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

class LoanTest extends TwoSites {
  private static final long PATIENCE = 30_000_000_000L;

  private static Octets eof(long destination) {
    Header header =
        new Header(
            Version.ISSUE_5,
            TransmissionMode.ACKNOWLEDGED,
            false,
            false,
            2,
            4,
            new TransactionId(1, 77),
            destination);
    return PduEncoder.encode(new Pdu(header, new Body.Eof(Condition.NO_ERROR, 0, 0, null)));
  }

  private long put(long to, String name) throws IOException {
    return ground
        .station
        .services()
        .queue()
        .add(to, Map.of(ground.file(name, 3000), name), SendOptions.DEFAULT, SendQueue.When.IN_TURN)
        .get(0);
  }

  @Test
  void theBorrowerHasThePeersPdusWhileOtherPeersGoOnAndItsQueueWaits() throws Exception {
    try (Site other = new Site(folder, 3)) {
      other.knows(ground.asPeer(""));
      ground.knows(craft.asPeer("name='Craft'") + other.asPeer(""));
      long waiting;
      try (BorrowedLink link = BorrowedLink.cfdp(ground.station.services(), 2)) {
        waiting = put(2, "later");
        assertThat(ground.ended(put(3, "now")).state()).isEqualTo(Transfer.State.COMPLETE);
        ground.await(
            each -> each.number() == waiting && each.reason().contains("under a conformance test"));

        link.send(eof(2));
        Packet left = link.take(PATIENCE);
        Packet came = link.take(PATIENCE);
        assertThat(left).isEqualTo(new Packet(true, left.time(), eof(2)));
        assertThat(came.sent()).isFalse();
        assertThat(came.time()).isBetween(left.time(), link.horizon());
        assertThat(PduDecoder.decode(came.octets().buffer()).header().id())
            .isEqualTo(new TransactionId(1, 77));
        assertThat(craft.files.resolve("later")).doesNotExist();
        assertThatThrownBy(() -> BorrowedLink.cfdp(ground.station.services(), 2))
            .hasMessageEndingWith("is under test already");
      }
      assertThat(ground.ended(waiting).state()).isEqualTo(Transfer.State.COMPLETE);
    }
  }

  @Test
  void aPeerThatIsBusyOrUnknownIsNotLent() throws Exception {
    craft.knows("");
    put(2, "stuck");
    ground.await(each -> each.state() != Transfer.State.QUEUED);
    assertThatThrownBy(() -> BorrowedLink.cfdp(ground.station.services(), 2))
        .hasMessageContaining("is busy with 1 transfer");
    assertThatThrownBy(() -> BorrowedLink.cfdp(ground.station.services(), 9))
        .hasMessage("the MIB has no remote entity 9");
  }

  @Test
  void aLoanThatIsNotUsedLapses() throws Exception {
    StationListener deaf = new StationListener() {};
    LinkGroup links = new LinkSet(deaf).cfdp();
    Loans loans = new Loans(new EventLog(deaf), () -> {});
    long lease = LoanService.LEASE.toNanos();
    long loan = loans.lend(links, 2, "Craft", false).number();
    loans.handleTime(lease);
    loans.renew(loan);
    loans.handleTime(2 * lease);
    assertThat(links.lent(2)).isNotNull();
    loans.handleTime(2 * lease + 1);
    assertThat(links.lent(2)).isNull();
    assertThatThrownBy(() -> loans.renew(loan)).hasMessageContaining("has taken the peer back");
  }
}
