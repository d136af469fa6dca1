package org.downrange.cfdp.mib;

/** What a remote entity may ask for besides a file transfer, unless the MIB denies it. */
public enum Operation {
  FILESTORE_REQUEST,
  PROXY_PUT,
  DIRECTORY_LISTING,
  STATUS_REPORT,
  SUSPEND_RESUME,
  STORE_AND_FORWARD,
  /** Acting as its waypoint (4.2). */
  RELAY,
  /** A proxy put whose beneficiary is not the entity that asks for it (6.2.3). */
  PROXY_PUT_ELSEWHERE
}
