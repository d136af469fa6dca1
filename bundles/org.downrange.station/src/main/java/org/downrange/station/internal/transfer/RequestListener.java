package org.downrange.station.internal.transfer;

import org.downrange.cfdp.service.StatusReport;

/** Hears what becomes of the station's own requests, on the driver's thread. */
public interface RequestListener {
  RequestListener NONE = new RequestListener() {};

  /** A get has joined the queue: for the first time, or for another attempt. */
  default void queued(TransferEntry get) {}

  /** A get's file is whole, synced and named, be it after the get was given up. */
  default void brought(TransferEntry get, StatusReport file) {}

  /** Any transfer has its result, which the journal will commit with whatever is noted now. */
  default void ended(TransferEntry entry) {}
}
