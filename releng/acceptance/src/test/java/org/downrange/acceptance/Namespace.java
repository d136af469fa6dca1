package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;

/** A network namespace of one test's own, with loopback up. Without root, the test is skipped. */
final class Namespace implements AutoCloseable {
  private final String name = "downrange-test-" + ProcessHandle.current().pid();

  Namespace() throws InterruptedException {
    assumeTrue(run("netns add " + name), "Making a network namespace needs root and iproute2");
    assertThat(ip("link set lo up")).isTrue();
  }

  private static boolean run(String words) throws InterruptedException {
    try {
      return new ProcessBuilder(("ip " + words).split(" ")).start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  boolean ip(String words) throws InterruptedException {
    return run("-n " + name + " " + words);
  }

  ProcessBuilder inside(ProcessBuilder command) {
    command.command().addAll(0, List.of("ip", "netns", "exec", name));
    return command;
  }

  @Override
  public void close() throws InterruptedException {
    run("netns del " + name);
  }
}
