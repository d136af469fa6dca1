package org.downrange.conformance.scps;

import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.FIN;

import java.util.List;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;
import org.downrange.scps.segment.TcpOption.Capabilities;

/** Header compression (3.6). Some peers can tell only one compressed connection from a host. */
record CompressionTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of(
                "compressed-data",
                "3.6.3",
                "Data with a compressed header is taken",
                "hdrcm chdr seq1 cseq",
                this::compressedData)
            .as(Procedure.Kind.ALONE)
            .needing("hdrcm"),
        Procedure.of(
                "compressed-ack",
                "3.6.2",
                "The peer compresses its acknowledgements when both have agreed",
                "ack1 cack",
                this::compressedAck)
            .as(Procedure.Kind.ALONE)
            .needing("hdrcm"),
        Procedure.of(
                "compressed-damaged",
                "3.6.4",
                "A compressed segment with a wrong checksum is discarded",
                "ccksm",
                this::compressedDamaged)
            .as(Procedure.Kind.ALONE)
            .needing("hdrcm"),
        Procedure.of(
                "compressed-unknown-id",
                "3.6.4",
                "A compressed segment with an unknown identifier is discarded",
                "conid",
                this::compressedUnknownId)
            .as(Procedure.Kind.ALONE)
            .needing("hdrcm"),
        Procedure.of(
                "compressed-fin",
                "3.6.2",
                "A FIN in a compressed header ends the stream",
                "more cfin",
                this::compressedFin)
            .as(Procedure.Kind.ALONE)
            .needing("hdrcm"));
  }

  private void compressedData(Trial trial) {
    TcpEnd end = compressing(trial);
    end.segment(0, 40).compressed(id(end)).send();
    end.expectAck(40, "data with S and A is acknowledged");
    end.segment(40, 40).control(0).compressed(id(end)).send();
    end.expectAck(80, "data with S alone is acknowledged");
  }

  private void compressedAck(Trial trial) {
    TcpEnd end = compressing(trial);
    end.segment(0, 40).compressed(id(end)).send();
    Heard ack = end.require("an ACK", each -> each.acknowledges(1));
    if (!ack.compressed()) {
      throw trial
          .test()
          .inconclusive("The peer sends uncompressed headers, as it may.", ack.packet());
    }
    end.check(ack.acknowledgement() == 40, "a compressed header that acknowledges 40 octets", ack);
  }

  private void compressedDamaged(Trial trial) {
    TcpEnd end = compressing(trial);
    end.segment(0, 100).compressed(id(end)).damaged().send();
    end.segment(0, 40).compressed(id(end)).send();
    end.expectAck(40, "only the 40 sound octets are acknowledged");
  }

  private void compressedUnknownId(Trial trial) {
    TcpEnd end = compressing(trial);
    end.segment(0, 100).compressed(id(end) + 128).send("another identifier");
    end.segment(0, 40).compressed(id(end)).send();
    end.expectAck(40, "only the 40 octets with the right one are acknowledged");
  }

  private void compressedFin(Trial trial) {
    TcpEnd end = compressing(trial);
    end.segment(0, 40).control(ACK | FIN).compressed(id(end)).send();
    end.expectAck(41, "40 octets and the FIN are acknowledged");
  }

  private TcpEnd compressing(Trial trial) {
    TcpEnd end = scps.end(trial);
    CapabilityTests.agreed(
        trial,
        end.open(new Capabilities(false, false, false, true, false, id(end))),
        Capabilities::compression,
        "hdrcm");
    return end;
  }

  /** From 1 to 127, and another for each connection. */
  private static int id(TcpEnd end) {
    return 1 + (end.localPort % 127);
  }
}
