package org.downrange.stress.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.downrange.capture.Capture;
import org.downrange.capture.Matches;
import org.downrange.capture.PacketExport;
import org.downrange.capture.Recordings;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.filter.Completion;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.filter.FilterException;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.HexText;
import org.downrange.capture.frame.SinglePdu;

/** Captures and recordings with every dissector behind them, filters, and pasted hex. */
final class Captures {
  private static final Dissectors ALL = Dissectors.installed();
  private static final Path FILE = Path.of("input.pcap");

  private static final Path HALF = Path.of("half.bin");

  private Captures() {}

  static void file(byte[] input) throws IOException {
    Files.write(FILE, input);
    CaptureFile file;
    try {
      file = CaptureFile.open(FILE);
    } catch (IOException e) {
      return;
    }
    dissect(file);
  }

  /** Opens the input as a recording, or one time in four together with its own second half. */
  static void recordings(byte[] input) throws IOException {
    Files.write(FILE, input);
    Files.write(HALF, Arrays.copyOfRange(input, input.length / 2, input.length));
    FrameSource source;
    try {
      source = Recordings.open(input.length % 4 == 3 ? List.of(HALF, FILE) : List.of(FILE), ALL);
    } catch (IOException e) {
      return;
    }
    dissect(source);
  }

  private static void dissect(FrameSource file) throws IOException {
    try (Capture capture = new Capture(file, ALL)) {
      Matches faults =
          pass(capture, Filter.parse(Rule.DISSECTOR_FAULT.field().name(), ALL.vocabulary()));
      Set<String> tried = new HashSet<>();
      for (long number = 1; number <= capture.last(); number++) {
        Packet packet = capture.packet(number).orElseThrow();
        Target.require(!faults.numbers().contains(number), packet.findings());
        PacketExport.row(packet, ",");
        // Each field must lead to a filter that can be read.
        packet
            .fields()
            .filter(node -> tried.add(node.term().field().name() + node.text()))
            .forEach(node -> Filter.parse(Filter.matching(node), ALL.vocabulary()));
      }
      capture.overview(10, 10);
      capture.framings();
    }
  }

  static void filter(String text) throws IOException {
    Completion.at(text, ALL.vocabulary());
    Filter filter;
    try {
      filter = Filter.parse(text, ALL.vocabulary());
    } catch (FilterException e) {
      Target.require(e.start() >= 0 && e.start() <= text.length(), "the error is not in the text");
      return;
    }
    try (Capture capture = new Capture(new SinglePdu(Seeds.CFDP_IN_IP, "ip"), ALL)) {
      pass(capture, filter);
      Target.require(
          !capture.overview(1, 1).counts().containsKey(Rule.DISSECTOR_FAULT),
          "the filter broke a dissector");
    }
  }

  private static Matches pass(Capture capture, Filter filter) throws IOException {
    Matches matches = new Matches(capture, filter);
    boolean more = true;
    while (more) {
      more = matches.advance();
    }
    return matches;
  }

  static void hex(String text) {
    try {
      Target.require(HexText.parse(text).length() > 0, "no octets, and no error");
    } catch (IllegalArgumentException e) {
      Target.require(e.getClass() == IllegalArgumentException.class, e);
    }
  }
}
