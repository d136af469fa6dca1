package org.downrange.remote.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.downrange.station.connection.Use;
import org.downrange.station.history.Throughput;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ShapesTest {
  /** Each kind of shape, with lists that are sent as runs. */
  public record All(
      long id,
      @Nullable String note,
      List<StationEvent> events,
      Map<Long, List<Throughput>> rates,
      Set<Transfer.Action> actions,
      Use use,
      Duration time) {}

  private static final Shape SHAPE = Shapes.of(All.class);

  private static Object read(String json, Object earlier) throws IOException {
    return SHAPE.read(new JsonReader(new StringReader(json)), earlier);
  }

  private static StationEvent event(long serial, int version) {
    return new StationEvent(
        serial,
        Instant.ofEpochSecond(serial, version),
        StationEvent.Severity.INFO,
        "",
        "kind",
        "text " + version);
  }

  private static All with(List<StationEvent> events) {
    return new All(-1, null, events, Map.of(), Set.of(), new Use.Echo(), Duration.ofMillis(1500));
  }

  @Test
  void anyChangeOfAnyValueArrivesAsItWasMade() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    All earlier = null;
    for (int step = 0; step < 2000; step++) {
      List<StationEvent> events =
          new ArrayList<>(
              LongStream.range(0, 12)
                  .filter(each -> random.nextInt(5) > 0)
                  .mapToObj(each -> event(each, random.nextInt(9) / 8))
                  .toList());
      if (step % 7 == 0) {
        Collections.shuffle(events, new Random(step));
      }
      All next =
          new All(
              random.nextInt(2) - 1,
              random.nextBoolean() ? null : "\"\n" + random.nextInt(2),
              events,
              random.nextInt(4) == 0
                  ? Map.of()
                  : Map.of(
                      -2L,
                      LongStream.range(step / 2, step / 2 + 3)
                          .mapToObj(
                              each ->
                                  new Throughput(
                                      Instant.ofEpochSecond(each), each / 3.0, 1e-9, 1e20))
                          .toList()),
              random.nextBoolean() ? Set.of() : Set.of(Transfer.Action.HOLD),
              random.nextBoolean()
                  ? new Use.Show()
                  : new Use.SaveAs(Path.of("a/" + random.nextInt(2))),
              Duration.ofNanos(random.nextLong(-5, 5) * 999_999_999));
      assertThat(read(SHAPE.toJson(next, earlier), earlier)).isEqualTo(next);
      earlier = next;
    }
  }

  @Test
  void onlyWhatDiffersIsWritten() throws IOException {
    All earlier = with(LongStream.range(0, 5000).mapToObj(each -> event(each, 0)).toList());
    All next =
        with(LongStream.range(1, 5001).mapToObj(each -> event(each, each == 70 ? 1 : 0)).toList());
    assertThat(SHAPE.toJson(earlier, earlier)).isEqualTo("{}");
    assertThat(SHAPE.toJson(next, earlier).replaceAll("\\{\"serial\":(\\d+)[^}]*}", "$1"))
        .isEqualTo("{\"events\":[[1,69],70,[71,4929],5000]}");
  }

  @Test
  void entityIdsAreUnsignedAndTimesAreSeconds() throws IOException {
    assertThat(SHAPE.toJson(with(List.of()), null))
        .isEqualTo(
            "{\"id\":18446744073709551615,\"note\":null,\"events\":[],\"rates\":{},\"actions\":[],\"use\":{\"echo\":{}},\"time\":1.5}");
  }

  @Test
  void aClientPassesOverWhatALaterStationAdds() throws IOException {
    assertThat(read("{\"later\":{\"a\":[1]}}", with(List.of()))).isEqualTo(with(List.of()));
  }
}
