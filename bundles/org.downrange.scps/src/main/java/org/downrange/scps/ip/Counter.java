package org.downrange.scps.ip;

import java.util.Locale;
import java.util.regex.Pattern;

/** The counters of MIB-II (RFC 1213) and of 5.3.2. */
public enum Counter {
  TCP_ACTIVE_OPENS,
  TCP_PASSIVE_OPENS,
  TCP_ATTEMPT_FAILS,
  TCP_ESTAB_RESETS,
  TCP_CURR_ESTAB,
  TCP_IN_SEGS,
  TCP_OUT_SEGS,
  TCP_RETRANS_SEGS,
  TCP_IN_ERRS,
  TCP_OUT_RSTS,
  BEST_EFFORT_SEND_INV,
  BEST_EFFORT_RECEIVE_INV,
  COMPR_HEADER_SEND_INV,
  COMPR_HEADER_RECV_INV,
  COMPR_HEADER_RECV_FAILS,
  UDP_IN_DATAGRAMS,
  UDP_NO_PORTS,
  UDP_IN_ERRORS,
  UDP_OUT_DATAGRAMS,
  IP_IN_RECEIVES,
  IP_IN_HDR_ERRORS,
  IP_IN_ADDR_ERRORS,
  IP_IN_UNKNOWN_PROTOS,
  IP_OUT_DISCARDS,
  IP_OUT_NO_ROUTES,
  IP_REASM_FAILS,
  ICMP_IN_MSGS,
  ICMP_IN_ERRORS,
  ICMP_OUT_MSGS,
  // Ours. Each is also in tcpInErrs or udpInErrors.
  TCP_IN_CSUM_ERRORS,
  UDP_IN_CSUM_ERRORS;

  private final String label =
      Pattern.compile("_(.)")
          .matcher(name().toLowerCase(Locale.ROOT))
          .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));

  /** Its name in the MIB. */
  String label() {
    return label;
  }
}
