package org.downrange.station.service;

import java.io.IOException;
import java.util.List;
import org.downrange.station.ListedFile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;

/** The CFDP transfers, and the requests to peers that become one. */
public interface TransferService {
  /** Every transfer, oldest first. */
  List<Transfer> all();

  /** The same, as it is at this moment. */
  List<Transfer> now() throws IOException;

  TransferDetails details(long transfer) throws IOException;

  /** Acts on a transfer, and returns the number of the one to watch: a retry makes a new one. */
  long act(long transfer, Transfer.Action action) throws IOException;

  /** Reports on an open transfer, in the events too. */
  String report(long transfer) throws IOException;

  /** Prompts the peer for a NAK or a Keep Alive; at a receiver, sends one unprompted. */
  void prompt(long transfer, boolean keepAlive) throws IOException;

  /** Forgets the transfers that have ended. */
  void clearEnded() throws IOException;

  /** Sends the options' messages and filestore requests with no file. */
  long sendMetadata(long peer, SendOptions options) throws IOException;

  /**
   * Asks a peer for a user operation. The returned transfer ends when the answer has come.
   *
   * @param options for a proxy put, those of the Put that the peer is to make
   */
  long request(long peer, RemoteRequest request, SendOptions options) throws IOException;

  /** The listing or status report, as it came, that answered one of the latest requests. */
  String answer(long request) throws IOException;

  /** The entries of the listing that answered one of the latest requests. */
  List<ListedFile> listing(long request) throws IOException;

  /** Has a built-in spacecraft send down a sample of about this size, under the returned name. */
  String sampleDownlink(long spacecraft, long size) throws IOException;
}
