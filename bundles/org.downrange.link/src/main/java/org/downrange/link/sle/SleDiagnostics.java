package org.downrange.link.sle;

import com.beanit.jasn1.ber.types.BerInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The services' diagnostics, in words. Each list is in the order of the codes. */
final class SleDiagnostics {
  private static final List<String> BIND =
      List.of(
          "access denied; check the initiator, its password, the authentication level, the hash and both clocks",
          "service type not supported",
          "version not supported",
          "no such service instance",
          "already bound",
          "the service instance is not accessible to this initiator",
          "inconsistent service type",
          "invalid time; the provision period has not begun, or is over",
          "out of service");
  private static final List<String> PEER_ABORT =
      List.of(
          "access denied",
          "unexpected responder",
          "operational requirement",
          "protocol error",
          "communications failure",
          "encoding error",
          "return timeout",
          "end of the service provision period",
          "unsolicited invoke ID");
  private static final List<String> RETURN_START =
      List.of(
          "out of service",
          "unable to comply",
          "invalid start time",
          "invalid stop time",
          "missing time value",
          "invalid global virtual channel");
  private static final List<String> FORWARD_START =
      List.of(
          "out of service",
          "unable to comply",
          "production time expired",
          "invalid CLTU identification");
  private static final List<String> TRANSFER_DATA =
      List.of(
          "unable to process",
          "unable to store",
          "out of sequence",
          "inconsistent time range",
          "invalid time",
          "late SLDU",
          "invalid delay time",
          "CLTU error");

  private SleDiagnostics() {}

  static String bind(int code) {
    return words(BIND, code);
  }

  static String peerAbort(int code) {
    return words(PEER_ABORT, code);
  }

  static String returnStart(@Nullable BerInteger specific) {
    return specific(RETURN_START, specific);
  }

  static String forwardStart(@Nullable BerInteger specific) {
    return specific(FORWARD_START, specific);
  }

  static String transferData(@Nullable BerInteger specific) {
    return specific(TRANSFER_DATA, specific);
  }

  private static String specific(List<String> names, @Nullable BerInteger code) {
    return code == null ? "other reason" : words(names, code.intValue());
  }

  private static String words(List<String> names, int code) {
    return code >= 0 && code < names.size()
        ? names.get(code)
        : code == 127 ? "other reason" : "diagnostic " + code;
  }
}
