package org.downrange.station;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.downrange.station.internal.link.LentPeer;
import org.downrange.station.service.Caller;
import org.downrange.station.service.LoanService;
import org.downrange.wire.Octets;

/** Lends the peers of a station in this process. */
record LocalLoans(RunningStation station, Caller caller) implements LoanService {
  @Override
  public Loan borrowEntity(Long entity) throws IOException {
    return recorded(station.call(() -> station.node.lend(entity)));
  }

  @Override
  public Loan borrowHost(String endpoint, String host) throws IOException {
    return recorded(
        station.call(
            () -> station.endpoints.node(endpoint).lend(station.node.loans(), host.strip())));
  }

  private Loan recorded(Loan loan) {
    station.record(caller, "Test a peer", loan.peer());
    return loan;
  }

  private LentPeer lent(long loan) {
    return station.node.loans().renew(loan);
  }

  @Override
  public void send(long loan, List<Octets> packets) throws IOException {
    station.driver.run(() -> lent(loan).send(packets));
  }

  @Override
  public Crossed take(long loan, Duration wait) throws IOException {
    try {
      station
          .driver
          .call(() -> lent(loan))
          .await(wait.compareTo(LONGEST_WAIT) < 0 ? wait : LONGEST_WAIT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    // On the driver's thread, so that no packet can come later with an earlier time.
    return station.driver.call(() -> lent(loan).take());
  }

  @Override
  public void commandSend(long loan, String file, String name, boolean acknowledged)
      throws IOException {
    station.run(
        () ->
            station.node.commandSend(
                lent(loan),
                RemoteRequest.proxyPut(station.node.localId(), file, name),
                acknowledged));
  }

  @Override
  public void giveBack(long loan) throws IOException {
    station.run(() -> station.node.loans().giveBack(loan));
  }
}
