package org.downrange.cli.job;

import java.util.concurrent.locks.LockSupport;

/** What a command does when a signal stops it. */
public final class ShutdownHooks {
  private ShutdownHooks() {}

  public static void add(Thread hook) {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      // A signal came while the command was starting. It must begin nothing before the process
      // ends.
      while (!Thread.interrupted()) {
        LockSupport.park();
      }
    }
  }

  public static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // A signal came at the same moment, and the hook finds everything closed.
      return;
    }
  }
}
