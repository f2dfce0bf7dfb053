package org.cardwright.station.cli.card;

import picocli.CommandLine.Command;

/** {@code card}. */
@Command(
        name = "card",
        description = "Looks at one card.",
        subcommands = {ReadCommand.class, TestCommand.class})
public final class CardCommand {}
