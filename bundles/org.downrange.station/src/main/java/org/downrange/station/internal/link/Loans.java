package org.downrange.station.internal.link;

import java.util.HashMap;
import java.util.Map;
import org.downrange.link.Pacer;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.LoanService;
import org.downrange.wire.Words;

/** The peers that are lent to clients. It belongs to the driver's thread. */
public final class Loans {
  private final Map<Long, LentPeer> lent = new HashMap<>();
  private final EventLog log;
  private final Runnable changed;

  /** Not from 1, so that a client of an earlier station cannot take another's packets. */
  private long number = System.currentTimeMillis();

  private long now;

  public Loans(EventLog log, Runnable changed) {
    this.log = log;
    this.changed = changed;
  }

  /** Lends a peer of the links, if it is in contact and nobody else has it. */
  public LoanService.Loan lend(LinkGroup links, long peer, String name, boolean commanded)
      throws ConflictException {
    return lend(links, peer, name, commanded, Pacer.UNLIMITED);
  }

  /** The same, at no more than a rate to which the engine, and not the link, would have kept. */
  public LoanService.Loan lend(
      LinkGroup links, long peer, String name, boolean commanded, long rate)
      throws ConflictException {
    if (links.lent(peer) != null) {
      throw new ConflictException(name + " is under test already");
    } else if (!links.peer(peer).isOpen()) {
      throw new ConflictException(
          name + " cannot be sent to now: it is between passes, or its link has been put down");
    }
    LentPeer loan = new LentPeer(links, peer, name, rate, now);
    lent.put(++number, loan);
    links.lent.put(peer, loan);
    log.add(
        StationEvent.Severity.INFO,
        "",
        "Test",
        name + " is under test; other traffic with it waits");
    changed.run();
    return new LoanService.Loan(
        number, name, Pacer.least(rate, links.rateTo(peer)), commanded, now);
  }

  /** A loan that stands, and now does for another lease. */
  public LentPeer renew(long loan) {
    LentPeer found = lent.get(loan);
    if (found == null) {
      throw new IllegalArgumentException(
          "the station has taken the peer back: the loan was ended, or went unused for "
              + Words.duration(LoanService.LEASE));
    }
    found.renew();
    return found;
  }

  public void giveBack(long loan) {
    end(loan, StationEvent.Severity.INFO, " is no longer under test");
  }

  private void end(long loan, StationEvent.Severity severity, String words) {
    LentPeer ended = lent.remove(loan);
    if (ended != null) {
      ended.group.lent.remove(ended.peer);
      log.add(severity, "", "Test", ended.name + words);
      changed.run();
    }
  }

  public void handleTime(long time) {
    now = time;
    if (!lent.isEmpty()) {
      Map.copyOf(lent)
          .forEach(
              (loan, peer) -> {
                peer.handleTime(time);
                if (peer.hasLapsed()) {
                  end(
                      loan,
                      StationEvent.Severity.WARNING,
                      " is taken back, since its tester has gone silent");
                }
              });
    }
  }
}
