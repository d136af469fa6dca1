package org.downrange.cli.conform;

import org.downrange.cli.transport.ConformCatTp;
import org.downrange.cli.transport.ConformScps;
import picocli.CommandLine.Command;

/** The commands that test another implementation. */
@Command(
    name = "conform",
    description = "Tests another implementation, and fills in its statement.",
    footer = "  downrange conform cattp --via 127.0.0.1:9000 --port 1 --pics card.pics",
    subcommands = {ConformCfdp.class, ConformScps.class, ConformCatTp.class})
public final class ConformCommand {}
