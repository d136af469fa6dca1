package org.downrange.conformance.cfdp;

import java.util.Locale;

/** How the peer is made to send a file. */
enum Way {
  PROXY("by proxy put"),
  PROFILE("by its profile's command"),
  COMMAND("by the command that was given"),
  OPERATOR("by asking the operator"),
  NONE("in no way");

  final String words;

  Way(String words) {
    this.words = words;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
