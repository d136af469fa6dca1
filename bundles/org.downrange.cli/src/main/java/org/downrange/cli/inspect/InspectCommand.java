package org.downrange.cli.inspect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.capture.Capture;
import org.downrange.capture.FileRebuilder;
import org.downrange.capture.Matches;
import org.downrange.capture.Overview;
import org.downrange.capture.PacketExport;
import org.downrange.capture.PacketNumbers;
import org.downrange.capture.Progress;
import org.downrange.capture.RebuiltFile;
import org.downrange.capture.Recordings;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.filter.FilterException;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.HexText;
import org.downrange.capture.frame.SinglePdu;
import org.downrange.capture.framing.Framing;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inspect}. */
@Command(
    name = "inspect",
    description =
        "Lists and explains the packets of captures and recordings, and rebuilds CFDP's files.",
    footer = {
      "  downrange inspect pass.pcapng --filter 'cfdp.fdtype == NAK or finding' --extract files",
      "  downrange inspect north.cadu south.kiss --extract files",
      "  downrange inspect pass.bin --framing aos,length=1115,crc=no",
      "  downrange inspect --hex '28 00 03 00 01 21 11 06 40 01' --tree"
    })
public final class InspectCommand extends Job {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description =
          "A pcap or pcapng file, or a recording of frames, packets, PDUs, KISS or hex lines; gzipped or not. Several fill each other's holes.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--framing",
      paramLabel = "WORDS",
      description = {
        "Overrides the framing that is found. With commas between them:",
        "tm, aos, uslp, tc, packets or pdus;",
        "hex, kiss, kiss-command, cltu, marker, randomized, crc, ocf, header-control, segment-header and bare, each perhaps with =no; marker=HEX;",
        "length, leading, trailing, spacecraft, insert-zone, security-header and security-trailer, each with =N."
      })
  String framing = "";

  @Option(
      names = "--decode-as",
      paramLabel = "FIELD==N,PROTOCOL",
      description =
          "Such as udp.port==47002,cfdp. Also tcp.port, ip.proto and ccsds.apid; and ccsds, cattp, ip, tm, aos, uslp, tc, cltu and ax25_kiss. Repeats.")
  List<String> choices = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "EXPR",
      description = "Only the packets that pass this display filter.")
  String filter = "";

  @Option(names = "--tree", description = "Print each packet's fields.")
  boolean tree;

  @Option(
      names = "--summary",
      description = "Print the transactions, connections and findings in place of the packets.")
  boolean summary;

  @Option(
      names = "--extract",
      paramLabel = "DIR",
      description =
          "Rebuild the files that CFDP carried; with --filter, those that have a packet in it.")
  @Nullable Path extract;

  @Option(
      names = "--export",
      paramLabel = "OUT",
      description =
          "Write the packets to OUT.pcapng, OUT.csv or OUT.json in place of printing them.")
  @Nullable Path export;

  @Option(
      names = "--hex",
      paramLabel = "TEXT",
      description = "Decode one PDU, in any usual spelling of hex, in place of FILE.")
  @Nullable String hex;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "The protocol of --hex, where it is not recognised.")
  @Nullable String protocol;

  @Option(names = "--list-fields", description = "List the names that filters can use, and stop.")
  boolean listFields;

  @Override
  protected boolean run(Report report) throws IOException {
    Dissectors dissectors =
        Arguments.parse("--decode-as", () -> Dissectors.installed().decodeAs(choices))
            .framed(Arguments.parse("--framing", () -> Framing.parse(framing)));
    PacketLines lines = new PacketLines(report, json);
    if (listFields) {
      dissectors.vocabulary().terms().forEach(lines::print);
      return true;
    }
    Filter chosen = filter(dissectors);
    PacketExport form =
        export == null
            ? null
            : Arguments.parse("--export", () -> PacketExport.of(requireNonNull(export)));
    for (Path file : files) {
      if (export != null && Files.exists(export) && Files.isSameFile(file, export)) {
        throw new IllegalArgumentException("--export: " + export + " is the capture itself");
      }
    }
    try (Capture capture = new Capture(source(dissectors), dissectors)) {
      Matches matches = new Matches(capture, chosen);
      PacketNumbers numbers = read(matches, report);
      capture.framings().forEach(lines::printFraming);
      if (form != null && export != null) {
        long count = form.write(capture, numbers.between(1, Long.MAX_VALUE), export, Progress.NONE);
        report.say("Wrote " + Words.count(count, "packet") + " to " + export + ".");
      }
      for (int row = 0;
          form == null && !summary && row < numbers.size() && !isOutputClosed();
          row++) {
        lines.print(capture.packet(numbers.get(row)).orElseThrow(), tree || hex != null);
      }
      Overview overview = capture.overview(summary ? Integer.MAX_VALUE : 0, summary ? 1 : 0);
      if (summary) {
        lines.print(overview);
      }
      List<RebuiltFile> rebuilt =
          extract == null ? List.of() : FileRebuilder.rebuild(matches, extract, Progress.NONE);
      rebuilt.forEach(lines::print);
      if (extract != null && rebuilt.isEmpty()) {
        report.say("There is no CFDP file to rebuild.");
      }
      overview
          .notices()
          .forEach(
              notice -> report.error(files.size() == 1 ? files.get(0) + ": " + notice : notice));
      boolean ok = rebuilt.stream().allMatch(RebuiltFile::isSound);
      lines.printResult(ok, capture, numbers.size(), overview);
      return ok;
    }
  }

  // Nothing is gained by going on after "| head" has had enough.
  private boolean isOutputClosed() {
    return requireNonNull(spec).commandLine().getOut().checkError();
  }

  private Filter filter(Dissectors dissectors) {
    try {
      return Filter.parse(filter, dissectors.vocabulary());
    } catch (FilterException e) {
      throw new IllegalArgumentException(
          "--filter, column " + (e.start() + 1) + ": " + e.getMessage(), e);
    }
  }

  private FrameSource source(Dissectors dissectors) throws IOException {
    String text = hex;
    String name = protocol;
    if (!files.isEmpty() && text == null && name == null) {
      return Recordings.open(files, dissectors);
    } else if (!files.isEmpty() || text == null) {
      throw new IllegalArgumentException(
          name == null
              ? "give either a capture FILE or --hex TEXT"
              : "--protocol goes with --hex; for a file, use --decode-as");
    }
    return new SinglePdu(
        Arguments.parse("--hex", () -> HexText.parse(text)),
        name == null
            ? ""
            : Arguments.parse("--protocol", () -> dissectors.require(name)).protocol().name());
  }

  private static PacketNumbers read(Matches matches, Report report) throws IOException {
    int shown = 0;
    while (matches.advance()) {
      int percent = report.showsProgress() ? (int) (100 * matches.progress()) : 0;
      if (percent != shown) {
        shown = percent;
        report.progress("Reading: " + percent + "%");
      }
    }
    return matches.numbers();
  }
}
