package org.downrange.cli.cfdp;

import picocli.CommandLine.Command;

/** The CFDP commands. */
@Command(
    name = "cfdp",
    description = "Sends and receives files with CFDP.",
    footer = "  downrange cfdp put --mib ground.mib --to 2 image.raw",
    subcommands = {
      ServeCommand.class,
      PutCommand.class,
      GetCommand.class,
      LsCommand.class,
      FsCommand.class,
      RemoteCommand.Status.class,
      RemoteCommand.Suspend.class,
      RemoteCommand.Resume.class,
      RemoteCommand.Cancel.class,
      TransfersCommand.class
    })
public final class CfdpCommand {}
