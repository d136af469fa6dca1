package org.downrange.conformance.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Selection;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestCase;
import org.downrange.pics.OwnStatements;
import org.downrange.station.Demo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportSuiteTest {
  private static Plan plan(String suite, String peer, String settings) throws IOException {
    Map<String, String> values =
        Stream.of(settings.split(" "))
            .map(each -> each.split("="))
            .collect(Collectors.toMap(each -> each[0], each -> each[1]));
    return Suite.named(suite)
        .prepare(new Suite.Request(Demo.mib(), null, peer, values, Selection.ALL, Operator.NOBODY))
        .plan();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps-tp", "cat-tp"})
  void eachTestHasANameOfItsOwnAndNamesItemsOfTheProforma(String name) throws IOException {
    List<TestCase> tests = Suite.named(name).tests();
    List<String> items =
        OwnStatements.read(name).list().items().stream()
            .flatMap(row -> Stream.of(row.key(), row.id()))
            .toList();
    assertThat(tests).extracting(TestCase::id).doesNotHaveDuplicates();
    assertThat(tests)
        .allSatisfy(
            test -> {
              assertThat(test.items()).isNotEmpty().isSubsetOf(items);
              assertThat(items).containsAll(test.needs());
            });
  }

  @ParameterizedTest
  @CsvSource({"scps-tp, port 9 of 10.99.0.99", "cat-tp, port 9 of demo-card"})
  void thePlanNamesThePeerThatTheMibOffers(String name, String words) throws IOException {
    String peer = Suite.named(name).peers(Demo.mib()).get(0).key();
    assertThat(plan(name, peer, "port=9").actions().get(0)).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cat-tp  | CAT_TP/demo-card     | port=65536     | port: 65536 is not from 1 to 65535
      cat-tp  | CAT_TP/demo-card     | slots=none     | slots: none is not from 1 to 64
      cat-tp  | CAT_TP/demo-card     | port=1023      | closed-port: 1023 is the port where the peer listens
      cat-tp  | CAT_TP/demo-card     | patience=1ms   | patience: 1ms is not from 100ms to 1h
      cat-tp  | CAT_TP/other         | port=1         | no peer named "other"
      cat-tp  | SCPS-TP/10.99.0.99   | port=1         | the MIB has no CAT_TP peer
      scps-tp | SCPS-TP/10.99.0.98   | port=7         | no route to 10.99.0.98
      scps-tp | SCPS-TP/10.99.0.0/24 | port=7         | is a network
      scps-tp | SCPS-TP/10.99.0.99   | to=224.0.0.1   | not the address of one other host
      """)
  void aWrongRequestIsRefusedWithItsCause(String name, String peer, String settings, String words) {
    assertThatThrownBy(() -> plan(name, peer, settings))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}
