package org.downrange.cli.pass;

import picocli.CommandLine.Command;

/** The schedule's commands. */
@Command(
    name = "pass",
    description = "Keeps the contact windows, and reports on them.",
    footer = "  downrange pass add --peer 99 --start +5min --end +10min --rate 2Mbit",
    subcommands = {
      PassAdd.class,
      PassImport.class,
      PassPredict.class,
      SiteCommand.class,
      PassWatched.class,
      PassUnwatch.class,
      PassList.class,
      PassRemove.class,
      PassLink.class,
      PassTimers.class,
      PassReportCommand.class
    })
public final class PassCommand {}
