package org.downrange.conformance.harness;

import java.util.concurrent.Semaphore;

/** Code with a stack of its own, which runs only while its caller waits. So runs are repeatable. */
final class Coroutine {
  private final Semaphore inside = new Semaphore(0);
  private final Semaphore outside = new Semaphore(0);
  private boolean ended;

  Coroutine(String name, Runnable body) {
    Thread thread =
        new Thread(
            () -> {
              inside.acquireUninterruptibly();
              try {
                body.run();
              } finally {
                ended = true;
                outside.release();
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs it until it pauses or ends. */
  void resume() {
    inside.release();
    outside.acquireUninterruptibly();
  }

  /** Called from within. */
  void pause() {
    outside.release();
    inside.acquireUninterruptibly();
  }

  boolean hasEnded() {
    return ended;
  }
}
