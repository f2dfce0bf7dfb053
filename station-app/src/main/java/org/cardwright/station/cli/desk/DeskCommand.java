package org.cardwright.station.cli.desk;

import picocli.CommandLine.Command;

/** {@code desk}. */
@Command(
        name = "desk",
        description = "Serves a passenger's card. Amounts are in cents, or in trips for a product that counts trips.",
        subcommands = {
            CardActions.Show.class,
            CardActions.Issue.class,
            CardActions.SetHolder.class,
            CardActions.Load.class,
            CardActions.Undo.class,
            CardActions.Refund.class,
            CardActions.RefundFare.class,
            CardActions.Distribute.class,
            CardActions.Renew.class,
            CardActions.Suspend.class,
            CardActions.Reactivate.class,
            CardActions.Block.class,
            CardActions.Unblock.class,
            CardActions.Deactivate.class,
            CardActions.Replace.class,
            OfficeCommands.Doubts.class,
            OfficeCommands.Settle.class,
            OfficeCommands.PrintReceipt.class,
            OfficeCommands.EndShift.class,
            OfficeCommands.Erase.class,
            ListsCommand.class,
            EventsCommand.class
        })
public final class DeskCommand {}
