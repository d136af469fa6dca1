package org.downrange.station;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.downrange.link.Link;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.host.Threads;
import org.downrange.wire.Engine;

/** What runs a {@link CfdpNode}: its own thread, and those for slow work. */
interface NodeDriver extends Executor, Threads {
  /** Takes up the node, or replaces its links. */
  void drive(Engine node, List<Link> links) throws IOException;

  /** One that runs in real time. */
  record Live(RealTimeDriver driver) implements NodeDriver {
    @Override
    public void execute(Runnable task) {
      driver.execute(task);
    }

    @Override
    public ExecutorService pool(String name, int count) {
      return Executors.newFixedThreadPool(count, Daemons.named(name));
    }

    @Override
    public void drive(Engine node, List<Link> links) throws IOException {
      driver.drive(node, links);
    }
  }
}
