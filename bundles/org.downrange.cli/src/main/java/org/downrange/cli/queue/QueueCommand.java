package org.downrange.cli.queue;

import org.downrange.cli.history.TransferList;
import picocli.CommandLine.Command;

/** The queue's commands. */
@Command(
    name = "queue",
    description = "Queues files and gets, orders them, and moves them as the passes allow.",
    footer = "  downrange queue add --to 99 images/",
    subcommands = {
      QueueAdd.class,
      QueueGet.class,
      TransferList.Queue.class,
      QueueRun.class,
      QueueEdit.Hold.class,
      QueueEdit.Release.class,
      QueueEdit.Cancel.class,
      QueueEdit.Retry.class,
      QueueEdit.Change.class,
      QueueEdit.Move.class
    })
public final class QueueCommand {}
