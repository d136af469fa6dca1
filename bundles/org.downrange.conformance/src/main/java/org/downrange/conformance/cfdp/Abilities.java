package org.downrange.conformance.cfdp;

import org.downrange.conformance.Packet;
import org.jspecify.annotations.Nullable;

/** What the first transactions of a run have shown, on which the tests build. */
final class Abilities {
  /** Why no test can run, or empty. */
  String obstacle = "";

  /** The Finished PDU that refused class 2, if one did. */
  @Nullable Packet class2Refusal;

  boolean class2;

  /** Whether it sends Finished for a class 1 file that asks for closure. */
  boolean closure;

  /** Whether it carries out filestore requests. */
  boolean filestore;

  /** Whether the working folder is the tester's own, to be removed. */
  boolean madeFolder;

  /** Whether it is known, or declared, to list no folder. */
  boolean lacksListings;

  boolean proxy;

  /** The last packet of a proxy put that brought no answer at all. */
  @Nullable Packet unansweredProxy;

  /** Why a proxy put brings no file, or empty. */
  String proxyObstacle = "No proxy put was tried.";

  /** Why the peer cannot be made to send, or empty. */
  String sendingObstacle = "";
}
