package org.downrange.cli.sle;

import picocli.CommandLine.Command;

/** The commands for SLE. */
@Command(
    name = "sle",
    description = "Keeps what SLE links need outside the MIB.",
    footer = "  downrange sle credentials set north",
    subcommands = CredentialsCommand.class)
public final class SleCommand {}
