package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.spacelink.Corpus.flag;
import static org.downrange.spacelink.Corpus.number;
import static org.downrange.spacelink.Corpus.objects;
import static org.downrange.spacelink.Corpus.octets;
import static org.downrange.spacelink.Corpus.text;
import static org.downrange.spacelink.Corpus.texts;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.cop1.Fop;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.wire.Timers;
import org.downrange.wire.WireReader;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Other implementations' CLCWs, and their FOPs and FARMs step by step. */
class Cop1VectorsTest {
  private static final Duration T1 = Duration.ofSeconds(3);

  static String words(ControlCommand command) {
    return command instanceof ControlCommand.SetVr set ? "setvr " + set.number() : "unlock";
  }

  @TestFactory
  Stream<DynamicTest> clcws() throws IOException {
    return Corpus.each(
        8,
        "clcw",
        vector -> {
          Clcw expected =
              new Clcw(
                  number(vector, "status"),
                  number(vector, "cop"),
                  number(vector, "vc"),
                  number(vector, "noRf") == 1,
                  number(vector, "noBitLock") == 1,
                  number(vector, "lockout") == 1,
                  number(vector, "wait") == 1,
                  number(vector, "retransmit") == 1,
                  number(vector, "farmB"),
                  number(vector, "report"));
          assertThat(Clcw.decode(new WireReader(octets(vector, "hex"), null))).isEqualTo(expected);
          assertThat(expected.encode()).isEqualTo(octets(vector, "hex").getInt());
        });
  }

  @TestFactory
  Stream<DynamicTest> farms() throws IOException {
    return Corpus.each(
        6,
        "farm",
        vector -> {
          Farm farm = new Farm(0, number(vector, "window"), number(vector, "vr"));
          for (JsonObject step : objects(vector, "steps")) {
            String[] in = text(step, "in").split(" ");
            switch (in[0]) {
              case "AD" ->
                  assertThat(farm.handleSequenced(Integer.parseInt(in[1])) == Farm.Verdict.ACCEPTED)
                      .isEqualTo(flag(step, "delivered"));
              case "BD" -> farm.handleBypass();
              case "unlock" -> farm.handleControl(new ControlCommand.Unlock());
              case "setvr" -> farm.handleControl(new ControlCommand.SetVr(Integer.parseInt(in[1])));
              default -> throw new AssertionError(step);
            }
            assertThat(farm.clcw().encode())
                .as("%s", step)
                .isEqualTo(octets(step, "clcw").getInt());
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> fops() throws IOException {
    return Corpus.each(17, "fop", Cop1VectorsTest::stepThrough);
  }

  private static void stepThrough(JsonObject vector) {
    Timers timers = new Timers();
    Deque<String> offered = new ArrayDeque<>();
    Fop<String> fop =
        new Fop<>(
            new Cop1Settings(
                Cop1Settings.Start.MANUAL,
                number(vector, "window"),
                T1,
                number(vector, "limit"),
                number(vector, "timeoutType") == 1,
                false,
                10),
            0,
            timers.group(),
            purged -> {});
    for (JsonObject step : objects(vector, "steps")) {
      FopStatus before = fop.status();
      List<String> in = List.of(text(step, "in").split(" "));
      int n = in.size() > 1 ? Integer.parseInt(in.get(1)) : 0;
      switch (in.get(0)) {
        case "nocheck" -> fop.startWithoutCheck();
        case "check" -> fop.startWithClcwCheck();
        case "unlock" -> fop.unlock();
        case "setvr" -> fop.setVr(n);
        case "setvs" -> fop.setVs(n);
        case "resume" -> fop.resume();
        case "terminate" -> fop.terminate();
        case "send" -> offered.add("data");
        case "timer" -> timers.advance(timers.now() + T1.toNanos());
        case "clcw" ->
            fop.handleClcw(
                new Clcw(
                    0,
                    1,
                    0,
                    false,
                    false,
                    in.contains("lockout"),
                    in.contains("wait"),
                    in.contains("retransmit"),
                    0,
                    n));
        default -> throw new AssertionError(step);
      }
      List<String> out = new ArrayList<>();
      Fop.Transmission<String> next;
      while ((next = fop.poll(() -> Optional.ofNullable(offered.poll()))) != null) {
        out.add(
            next instanceof Fop.Sequenced<String> frame
                ? "AD " + frame.number()
                : words(((Fop.Control<String>) next).command()));
      }
      FopStatus after = fop.status();
      if (after.alerts() > before.alerts()) {
        out.add("alert " + after.alert().name().toLowerCase(Locale.ROOT));
      }
      if (after.suspensions() > before.suspensions()) {
        out.add("suspend");
      }
      assertThat(out).as("%s", step).isEqualTo(texts(step, "out"));
      assertThat(after.state().number()).as("%s", step).isEqualTo(number(step, "state"));
    }
  }
}
