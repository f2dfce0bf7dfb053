package org.cardwright.station.cli.ceremony;

import picocli.CommandLine.Command;

/** The {@code ceremony} commands. */
@Command(
        name = "ceremony",
        description = "Holds key ceremonies, and checks their records. The --user is the officer who leads.",
        subcommands = {
            KeyGenerationCommands.SetUp.class,
            KeyGenerationCommands.Create.class,
            KeyGenerationCommands.Rotate.class,
            ExchangeCommands.FromComponents.class,
            ExchangeCommands.ToComponents.class,
            ExchangeCommands.FromBlock.class,
            ExchangeCommands.ToBlocks.class,
            AdoptionCommands.Adopt.class,
            AdoptionCommands.SectorKeys.class,
            AdoptionCommands.Published.class,
            CustodyCommands.BackUp.class,
            CustodyCommands.Restore.class,
            CustodyCommands.CheckOneShare.class,
            CustodyCommands.Replace.class,
            StateCommands.Activate.class,
            StateCommands.Retire.class,
            StateCommands.Reinstate.class,
            StateCommands.Destroy.class,
            RecordCommands.ListRecords.class,
            RecordCommands.Verify.class
        })
public final class CeremonyCommand {}
