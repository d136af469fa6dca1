package org.downrange.scps.mib;

import java.time.Duration;
import java.util.List;
import org.downrange.scps.segment.TcpOption.Binding;

/** The checks that settings share. Each throws IllegalArgumentException, naming the value. */
final class Require {
  private static final Duration LONGEST = Duration.ofDays(365);

  private Require() {}

  static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static void within(String name, long value, long least, long most) {
    that(value >= least, name + " must be at least " + least + ", not " + value);
    that(value <= most, name + " must be at most " + most + ", not " + value);
  }

  static void time(String name, Duration value) {
    that(
        !value.isNegative() && value.compareTo(LONGEST) <= 0,
        name + " must be between zero and a year");
  }

  static void period(String name, Duration value) {
    time(name, value);
    that(!value.isZero(), name + " must be more than zero");
  }

  /** Zero leaves a buffer's size to the path. */
  static void buffers(int send, int receive) {
    within("the send buffer", send == 0 ? 256 : send, 256, 1 << 29);
    within("the receive buffer", receive == 0 ? 256 : receive, 256, 1 << 29);
  }

  static void thresholds(int r1, int r2, int r2Syn) {
    within("R1", r1, 0, Integer.MAX_VALUE);
    within("R2", r2, 0, Integer.MAX_VALUE);
    within("R2-SYN", r2Syn, 0, Integer.MAX_VALUE);
  }

  static void acknowledgements(int frequency, Duration delay) {
    within("the acknowledgement frequency", frequency, 0, 65535);
    time("the acknowledgement delay", delay);
  }

  static void speed(CongestionControl control, LossSource source, long sendSpeed) {
    that(
        sendSpeed > 0 || control != CongestionControl.RATE,
        "rate control needs the route's send speed (6.2.2.12.3)");
    that(
        sendSpeed > 0
            || control != CongestionControl.VAN_JACOBSON
            || source != LossSource.CORRUPTION,
        "with corruption as the source of loss, Van Jacobson control needs the route's send speed (6.2.2.12.3)");
  }

  /** A SYN's other options take 23 of its 40 octets, and TCP for Transactions 12 more. */
  static void bindings(List<Binding> bindings, boolean transactions) {
    int octets = 2;
    for (Binding binding : bindings) {
      within("a binding space", binding.space(), 0, 509);
      that(binding.space() != 255, "binding space 255 is the escape to higher ones (3.2.5.2.5)");
      that(
          binding.data().length() % 2 == 0,
          "an extended capability's data must be whole 16-bit words");
      octets += (binding.space() > 255 ? 3 : 2) + binding.data().length();
    }
    that(
        octets != 4,
        "a lone extended capability needs data, since its option may not have length 4 (3.2.5.1)");
    that(
        bindings.isEmpty() || !transactions,
        "a SYN has no room for both extended capabilities and TCP for Transactions");
    within("the length of the extended capabilities", octets, 0, 17);
  }
}
