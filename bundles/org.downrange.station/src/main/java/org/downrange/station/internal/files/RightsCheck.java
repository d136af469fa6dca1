package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Holds one incoming transaction to its peer's rights. */
final class RightsCheck {
  private final long peer;
  private final PeerRights rights;
  private final Quotas quotas;
  private final OwnRequests askedFor;
  private volatile Standing standing;
  private @Nullable Path replaced;

  private enum Standing {
    /** A read-only peer's, whose Metadata has yet to show whether it was asked for. */
    UNCLAIMED,
    REFUSED,
    ADMITTED,
    /** It was asked for, by a request that has ended since. */
    LAPSED
  }

  RightsCheck(long peer, PeerRights rights, Quotas quotas, OwnRequests askedFor) {
    this.peer = peer;
    this.rights = rights;
    this.quotas = quotas;
    this.askedFor = askedFor;
    standing = rights.readOnly() ? Standing.UNCLAIMED : Standing.ADMITTED;
  }

  /** Judges the transaction's Metadata by who sent it. */
  void judge(boolean asked) throws IOException {
    if (rights.readOnly()) {
      Standing refused = hadRight() ? Standing.LAPSED : Standing.REFUSED;
      standing = asked ? Standing.ADMITTED : refused;
      requireAdmitted();
      quotas.releaseUnclaimed(peer, this);
    }
  }

  void requireAdmitted() throws IOException {
    if (standing != Standing.ADMITTED) {
      throw readOnly();
    }
  }

  /** Whether what has come of it may be kept. */
  boolean hadRight() {
    return standing == Standing.ADMITTED || standing == Standing.LAPSED;
  }

  /** Sets aside room for the whole file, which will take over that of the target, if any. */
  void reserve(long size, @Nullable Path target) throws IOException {
    replaced = target;
    extendTo(size);
  }

  /** Fails unless the file may be written to, and be this long. For the engine's thread. */
  void permitWrite(long length) throws IOException {
    if (standing == Standing.UNCLAIMED && askedFor.anyFileFrom(peer)) {
      quotas.reserveUnclaimed(peer, this, length);
    } else {
      requireAdmitted();
    }
    extendTo(length);
  }

  /** Counts what an earlier run stored. */
  void recovered(long length) {
    if (standing == Standing.UNCLAIMED) {
      quotas.countUnclaimed(peer, this, length);
    }
  }

  void extendTo(long end) throws IOException {
    if (rights.quota() != null) {
      quotas.reserve(peer, rights.quota(), this, end, replaced);
    }
  }

  void named(Path file) throws IOException {
    if (rights.quota() != null) {
      quotas.hold(peer, file);
    }
  }

  void ended() {
    quotas.release(peer, this);
  }

  private static IOException readOnly() {
    return new IOException("the MIB makes this peer read-only");
  }
}
