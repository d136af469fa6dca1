package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.StatusReport;

class HostileLinkTest {
  @Property(seed = "20261220", tries = 1500)
  void eachTransactionEndsWithAnIdenticalFileOrAStatedFault(@ForAll long seed) {
    transfer(seed, 0);
  }

  @Property(seed = "20261224", tries = 500)
  void theSameHoldsWithCopiesOnAFarLink(@ForAll long seed) {
    transfer(seed, 5000);
  }

  private static void transfer(long seed, int lightTime) {
    Random random = new Random(seed);
    Network network = new Network();
    List<Node> nodes = List.of(network.node(1, 2), network.node(2, 1));
    double loss = List.of(0.0, 0.05, 0.2, 0.5, 0.9).get(random.nextInt(5));
    for (Node node : nodes) {
      vary(node, random);
      node.limit = loss <= 0.2 ? 40 : 4;
      node.lightTime = Duration.ofMillis(lightTime);
      node.timer = Duration.ofMillis(1000 + 2L * lightTime);
      node.leastNak = node.timer;
      node.inactivity = node.timer.multipliedBy(120);
    }
    network.fate =
        hostile(random, loss)
            .andThen(delays -> delays.stream().map(delay -> delay + lightTime).toList());
    Map<TransactionId, byte[]> files = new HashMap<>();
    for (int count = 1 + random.nextInt(5); count > 0; count--) {
      Node from = nodes.get(random.nextInt(2));
      byte[] content =
          TwoEntities.random(random.nextInt(1 << random.nextInt(14)), random.nextLong());
      PutRequest.File file =
          new PutRequest.File(
              new MemoryFilestore.Source(content), "in", from.id + ":" + (from.sequence + 1));
      TransmissionMode mode =
          random.nextInt(4) == 0 ? TransmissionMode.UNACKNOWLEDGED : TransmissionMode.ACKNOWLEDGED;
      files.put(
          from.entity()
              .put(
                  new PutRequest(
                      3 - from.id,
                      file,
                      mode,
                      from.version == Version.ISSUE_5 && random.nextBoolean(),
                      List.of())),
          content);
    }

    network.settle();

    for (Node node : nodes) {
      node.store.files.forEach(
          (name, content) -> assertThat(content).isEqualTo(files.get(TransactionId.parse(name))));
      for (Indication.Concluded end : node.heard(Indication.Concluded.class)) {
        StatusReport report = end.report();
        boolean acknowledged = report.header().isAcknowledged();
        if (!report.outcome().isSuccess()) {
          assertThat(report.outcome().condition().isFault()).isTrue();
          assertThat(acknowledged && loss <= 0.2)
              .as("class 2 gave up on a usable link: %s", report)
              .isFalse();
        } else if (acknowledged || !report.sending() || report.metadata().closureRequested()) {
          assertThat(nodes.get((int) report.header().destination() - 1).store.files)
              .containsKey(report.id().toString());
        }
      }
    }
    assertThat(
            nodes.stream()
                .flatMap(node -> node.heard(Indication.Concluded.class).stream())
                .filter(end -> end.report().sending()))
        .hasSize(files.size());
  }

  static void vary(Node node, Random random) {
    node.version = Version.values()[random.nextInt(2)];
    node.checksum = ChecksumType.values()[random.nextInt(4)];
    node.idLength = 1 + random.nextInt(8);
    node.sequenceLength = 1 + random.nextInt(8);
    node.segment = 10 + random.nextInt(400);
    node.maxPdu = 64 + random.nextInt(500);
    node.crc = random.nextBoolean();
    node.immediateNak = random.nextBoolean();
    node.repeatEof = random.nextBoolean();
    node.nakDelay = Duration.ofMillis(50L * random.nextInt(2));
  }

  static Function<Network.Sent, List<Integer>> hostile(Random random, double loss) {
    double reordering = random.nextDouble() / 2;
    double duplication = random.nextDouble() / 3;
    return sent ->
        IntStream.range(0, random.nextDouble() < duplication ? 2 : 1)
            .filter(copy -> random.nextDouble() >= loss)
            .mapToObj(
                copy ->
                    random.nextDouble() < reordering ? random.nextInt(1 << random.nextInt(12)) : 0)
            .toList();
  }
}
