package org.downrange.cli.mirror;

import picocli.CommandLine.Command;

/** The commands on mirrored folders. */
@Command(
    name = "mirror",
    description = "Has folders on board listed at each pass, and what is new in them fetched.",
    footer = "  downrange mirror add --from 99 /data --delete",
    subcommands = {
      MirrorEdit.Add.class,
      MirrorList.class,
      MirrorList.Run.class,
      MirrorEdit.Remove.class
    })
public final class MirrorCommand {}
