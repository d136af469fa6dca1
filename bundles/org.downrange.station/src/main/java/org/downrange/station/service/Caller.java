package org.downrange.station.service;

/**
 * Whom a station's services act for.
 *
 * @param name what the audit log calls them
 * @param owner whether the workspace is theirs, so that they may name any path
 */
public record Caller(String name, boolean owner) {
  /** The account that this process runs under. */
  public static Caller self() {
    return new Caller(System.getProperty("user.name"), true);
  }

  /** Refuses what only the owner may do. */
  public void requireOwner(String deed) throws ForbiddenException {
    if (!owner) {
      throw new ForbiddenException("only the workspace's owner may " + deed);
    }
  }
}
