package org.downrange.cli.mib;

import picocli.CommandLine.Command;

/** The {@code mib} commands. */
@Command(
    name = "mib",
    description = "Work with a Management Information Base.",
    footer = "  downrange mib check station.mib",
    subcommands = MibCheckCommand.class)
public final class MibCommand {}
