package org.downrange.conformance.cfdp;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.model.mib.Mib;
import org.downrange.station.loan.PeerTerms;
import org.downrange.wire.Octets;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The tests of a CFDP entity, as receiver and as sender, in issue 4 or 5. */
public final class CfdpSuite implements Suite {
  static final String NAME = "cfdp";

  private static final String USUAL_FOLDER = "downrange-test";

  /** Two names and the folder's must fit one filestore request. */
  private static final int LONGEST_FOLDER = 80;

  private static final Setting FOLDER =
      new Setting(
          "folder",
          "Remote folder",
          "The one folder of the peer in which the tester works; . is the root. Default: the profile's folder, or else "
              + USUAL_FOLDER
              + ".",
          "",
          List.of());
  private static final Setting SEND_BY =
      new Setting(
          "send-by",
          "Have it send by",
          "How the peer is made to send. With auto it is the command if there is one, else the profile's command, else a proxy put.",
          "auto",
          Stream.concat(Stream.of("auto"), Stream.of(Way.values()).map(Way::key)).toList());
  private static final Setting COMMAND =
      new Setting(
          "send-command",
          "Command",
          "A shell command that has the peer send its file {source} as {destination}, in class {class}.",
          "",
          List.of());
  private static final Setting SOURCE =
      new Setting(
          "source",
          "File to send",
          "A small file that the peer has, for it to send. Default: one that the tester uploads.",
          "",
          List.of());
  private static final Setting SLOTS =
      new Setting(
          "slots",
          "Slots",
          "The most transactions to have open at the peer. Default: the MIB's.",
          "",
          List.of());
  private static final Setting ACK_LIMIT =
      new Setting(
          "peer-ack-limit",
          "Its ACK limit",
          "How often the peer repeats EOF or Finished, as its supplier declares. Without it, no limit can fail.",
          "",
          List.of());
  private static final Setting NAK_LIMIT =
      new Setting(
          "peer-nak-limit",
          "Its NAK limit",
          "How often the peer repeats a NAK, as its supplier declares.",
          "",
          List.of());
  private static final Setting INACTIVITY =
      new Setting(
          "peer-inactivity",
          "Its inactivity limit",
          "The peer's inactivity limit, as its supplier declares, such as 30s.",
          "",
          List.of());

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String title() {
    return "CFDP";
  }

  @Override
  public List<TestCase> tests() {
    return Catalog.tests();
  }

  @Override
  public List<Peer> peers(Mib mib) {
    return mib.getRemoteEntities().stream()
        .map(
            each ->
                new Peer(
                    each.getId(),
                    each.getName() == null
                        ? "Entity " + each.getId()
                        : each.getName() + " (entity " + each.getId() + ")"))
        .toList();
  }

  @Override
  public List<Setting> settings() {
    return List.of(FOLDER, SEND_BY, COMMAND, SOURCE, SLOTS, ACK_LIMIT, NAK_LIMIT, INACTIVITY);
  }

  @Override
  public TestRun prepare(Request request) throws IOException {
    return new CfdpRun(
        setup(request),
        request.selection(),
        request.operator(),
        request.station(),
        new SplittableRandom().nextLong());
  }

  static Setup setup(Request request) {
    PeerTerms terms = PeerTerms.of(request.mib(), Unsigned.parse(request.peer()));
    String folder = folder(request.value(FOLDER), terms.folder());
    String source = request.value(SOURCE);
    if (Octets.ofText(source).length() > 2 * LONGEST_FOLDER) {
      throw new IllegalArgumentException(
          "--source: a name has at most " + 2 * LONGEST_FOLDER + " octets");
    }
    Way way = way(request, terms);
    if (way == Way.COMMAND) {
      ShellTrigger.check(request.value(COMMAND), folder, source);
    }
    return new Setup(
        terms,
        folder,
        way,
        request.value(COMMAND),
        source,
        Objects.requireNonNullElse(parse(request, SLOTS, text -> count(text, 1)), terms.slots()),
        parse(request, ACK_LIMIT, text -> count(text, 0)),
        parse(request, NAK_LIMIT, text -> count(text, 0)),
        parse(request, INACTIVITY, Quantities::duration),
        new Lag());
  }

  private static String folder(String given, String profiles) {
    if (Octets.ofText(given).length() > LONGEST_FOLDER
        || given.matches("(?s)(.*[/\\\\])?\\.\\.([/\\\\].*)?|.*\\p{Cntrl}.*")) {
      throw new IllegalArgumentException(
          "--folder: \""
              + Words.printable(given)
              + "\" must have at most "
              + LONGEST_FOLDER
              + " octets, and no .. or control character");
    } else if (given.matches("\\./*") || (given.isEmpty() && !profiles.isEmpty())) {
      return profiles;
    }
    return (given.startsWith("/") ? "" : profiles)
        + (given.isEmpty() ? USUAL_FOLDER : given).replaceFirst("/+$", "")
        + "/";
  }

  private static Way way(Request request, PeerTerms terms) {
    String given = request.value(SEND_BY);
    boolean hasCommand = !request.value(COMMAND).isEmpty();
    Way way =
        given.equals(SEND_BY.preset())
            ? hasCommand ? Way.COMMAND : terms.commanded() ? Way.PROFILE : Way.PROXY
            : Stream.of(Way.values())
                .filter(each -> each.key().equals(given))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "--send-by: \""
                                + given
                                + "\" is not one of "
                                + String.join(", ", SEND_BY.choices())));
    if (way == Way.PROFILE && !terms.commanded()) {
      throw new IllegalArgumentException(
          "--send-by: " + terms.peer().name() + " has no profile that commands it");
    } else if (hasCommand != (way == Way.COMMAND)) {
      throw new IllegalArgumentException(
          hasCommand
              ? "--send-command cannot go with --send-by " + given
              : "--send-by command needs --send-command");
    }
    return way;
  }

  private static int count(String text, int least) {
    if (!text.matches("\\d{1,4}") || Integer.parseInt(text) < least) {
      throw new IllegalArgumentException(
          "\"" + text + "\" is not a whole number from " + least + " to 9999");
    }
    return Integer.parseInt(text);
  }

  private static <T> @Nullable T parse(
      Request request, Setting setting, Function<String, T> parser) {
    try {
      return request.value(setting).isEmpty() ? null : parser.apply(request.value(setting));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--" + setting.key() + ": " + Words.cause(e), e);
    }
  }
}
