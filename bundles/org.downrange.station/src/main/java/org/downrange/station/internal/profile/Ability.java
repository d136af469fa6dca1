package org.downrange.station.internal.profile;

/** What the standard provides, and a kind of peer may lack. */
public enum Ability {
  LISTING("list a folder"),
  STATUS_REPORTS("report on a transaction"),
  FILESTORE_REQUESTS("make, rename or delete files on request"),
  MESSAGES("take messages to the user"),
  THIRD_PARTY("send a file to a third entity"),
  STORE_AND_FORWARD("take a file by the store-and-forward overlay"),
  CLOSURE("report the result of a class 1 transfer in a Finished PDU"),
  FAULT_HANDLERS("override its fault handlers"),
  RECORDS("keep record boundaries"),
  UNBOUNDED_FILES("take a file whose size is not known at the start"),
  LARGE_FILES("take a file of 4 GiB or more"),
  PDU_CRC("take PDUs with a CRC"),
  CRC_CHECKSUMS("verify a CRC-32 file checksum"),
  NULL_CHECKSUM("take the null checksum");

  private final String words;

  Ability(String words) {
    this.words = words;
  }

  /** Such as "cFS cannot list a folder". */
  String lackedBy(Profile profile) {
    return profile.title() + " cannot " + words;
  }
}
