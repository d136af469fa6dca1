package org.downrange.capture.internal.link;

import java.util.List;
import java.util.Map;
import org.downrange.capture.dissect.ChecksumStatus;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.dissect.Term;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.frame.AosCodec;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.TcCodec;
import org.downrange.spacelink.frame.TmCodec;
import org.downrange.spacelink.frame.UslpCodec;
import org.downrange.spacelink.stream.KissFrame;
import org.downrange.wire.Field;

/** The space link's fields and findings. Wireshark has names only for Space Packets and KISS. */
final class LinkVocabulary {
  static final Field CODING = new Field("cadu", "Synchronization and coding");
  static final Field LEADING = new Field("cadu.leading", "Octets before the unit");
  static final Field MARKER = new Field("cadu.marker", "Sync marker");
  static final Field RANDOMIZED = new Field("cadu.randomized", "Randomizer");
  static final Field TRAILING = new Field("cadu.trailing", "Octets after the frame");
  static final Field FRAME = new Field("tf", "Any transfer frame");
  static final Field FILL = new Field("tf.fill", "Idle data");
  static final Field PART = new Field("tf.part", "Part of a packet that spans frames");
  static final Field CRC_STATUS = new Field("tf.fecf.status", "Frame error control status");
  static final Field CLCW = new Field("clcw", "Any CLCW");
  static final Field TIME_STAMP = new Field("ax25_kiss.time", "Milliseconds since 1970");

  static final Rule BAD_CRC = Rule.of("tf.fecf.bad", "Bad frame CRC", Severity.ERROR, "");
  static final Rule BAD_PARITY =
      Rule.of("cltu.parity.bad", "Bad codeblock", Severity.ERROR, "CCSDS 231.0-B");
  static final Rule LOCKOUT =
      Rule.of("clcw.analysis.lockout", "Lockout", Severity.ERROR, "CCSDS 232.1-B");
  static final Rule GAP =
      Rule.of("tf.analysis.gap", "Gap in the frame count", Severity.WARNING, "");
  static final Rule BROKEN =
      Rule.of("tf.analysis.broken_packet", "Packet lost between frames", Severity.WARNING, "");
  static final Rule RUBBISH =
      Rule.of("unframed.skipped", "Octets out of step", Severity.WARNING, "");
  static final Rule REPEATED =
      Rule.of("tf.analysis.repeated", "Frame sent again", Severity.NOTE, "");
  static final Rule RETRANSMIT =
      Rule.of(
          "clcw.analysis.retransmit", "FARM asks for frames again", Severity.NOTE, "CCSDS 232.1-B");
  static final Rule WAIT =
      Rule.of("clcw.analysis.wait", "FARM has no room", Severity.NOTE, "CCSDS 232.1-B");

  private LinkVocabulary() {}

  static void describe(Vocabulary words) {
    List.of(
            LinkVocabulary.class,
            FrameCodec.class,
            TmCodec.class,
            AosCodec.class,
            UslpCodec.class,
            TcCodec.class,
            Clcw.class,
            ControlCommand.class,
            Cltu.class,
            KissFrame.class)
        .forEach(words::constants);
    for (String name :
        List.of(
            "tf.insert_zone",
            "tf.security_header",
            "tf.security_trailer",
            "tm.secondary_header",
            "cltu.information",
            "cltu.tail")) {
      words.typed(Term.Type.OCTETS, words.field(name));
    }
    for (String name :
        List.of("tf.fecf", "aos.fhec", "cltu.start", "cltu.parity", "cop1.command")) {
      words.typed(Term.Type.HEX, words.field(name));
    }
    Map<Integer, String> pointers = Map.of(0x7FE, "Only idle data", 0x7FF, "No packet starts");
    words
        .typed(Term.Type.PROTOCOL, CODING)
        .typed(Term.Type.OCTETS, LEADING, MARKER, TRAILING, FILL, PART)
        .aliases(FRAME, CLCW)
        .without(words.field("tf.data"), words.field("tf.ocf"))
        .meaning(CRC_STATUS, ChecksumStatus::words)
        .named(RANDOMIZED, "None", "TM", "TC")
        .named(words.field("tm.fhp"), pointers)
        .named(words.field("aos.fhp"), pointers)
        .named(
            words.field("tc.seqflag"),
            "Continuation",
            "First segment",
            "Last segment",
            "Unsegmented")
        .named(
            words.field("uslp.rule"),
            "Packets that span frames",
            "Start of a unit",
            "Rest of a unit",
            "Octet stream",
            "First segment",
            "Middle segment",
            "Last segment",
            "Unsegmented")
        .named(
            words.field("uslp.upid"),
            Map.of(
                0,
                "Packets",
                1,
                "COP-1 control",
                4,
                "Octet stream",
                5,
                "Mission-specific",
                31,
                "Idle"))
        .named(
            words.field("ax25_kiss.cmd"),
            Map.of(KissFrame.DATA, "Data frame", KissFrame.TIME_STAMP, "Time stamp"))
        .named(ControlCommand.COMMAND, Map.of(0, "Unlock", 0x8200, "Set V(R)"));
  }
}
