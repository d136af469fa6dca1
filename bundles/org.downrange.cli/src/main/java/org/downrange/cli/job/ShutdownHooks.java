package org.downrange.cli.job;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What a command does when a signal stops it. */
public final class ShutdownHooks {
  private static volatile @Nullable FutureTask<Boolean> first;

  private ShutdownHooks() {}

  /**
   * Adds work that still needs the station, and so comes before that is closed, until the result is
   * run.
   */
  public static Runnable addFirst(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    Thread hook = new Thread(task);
    first = task;
    add(hook);
    return () -> {
      remove(hook);
      // No hook is to wait for work that will never run.
      task.cancel(false);
    };
  }

  /** In a hook, waits for the work of {@link #addFirst}, and says whether there was any. */
  public static boolean awaitFirst() {
    FutureTask<Boolean> task = first;
    if (task == null) {
      return false;
    }
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | CancellationException e) {
      return true;
    }
  }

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
