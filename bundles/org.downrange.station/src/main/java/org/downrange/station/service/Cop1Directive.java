package org.downrange.station.service;

/** What the operator can ask of FOP-1 (CCSDS 232.1-B). */
public enum Cop1Directive {
  START("start with the number of the next CLCW"),
  START_WITH_CHECK("start once a CLCW agrees with V(S)"),
  START_WITHOUT_CHECK("start at once"),
  UNLOCK("send Unlock, and start"),
  SET_VR("send Set V(R), and start"),
  SET_VS("set V(S)"),
  RESUME("resume"),
  STOP("stop");

  private final String words;

  Cop1Directive(String words) {
    this.words = words;
  }

  /** What follows "COP-1 is to". */
  public String words() {
    return words;
  }

  public boolean takesNumber() {
    return this == SET_VR || this == SET_VS;
  }
}
