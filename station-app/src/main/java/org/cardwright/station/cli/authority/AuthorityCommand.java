package org.cardwright.station.cli.authority;

import org.cardwright.station.cli.sam.RegisterCommand;
import picocli.CommandLine.Command;

/** {@code authority}. */
@Command(
        name = "authority",
        description = "This home's key authority: its stations, grants and revocation lists, and its server.",
        subcommands = {
            AuthorityInitCommand.class,
            ServeCommand.class,
            ServeCommand.BrokerOnly.class,
            StationsCommand.class,
            GrantsCommand.class,
            ShowCommand.class,
            DecisionCommand.Approve.class,
            DecisionCommand.Refuse.class,
            DecisionCommand.Revoke.class,
            DecisionCommand.Amend.class,
            DecisionCommand.Import.class,
            DecisionCommand.Export.class,
            RevocationCommand.class,
            RegisterCommand.class,
            ServerAuditCommand.class
        })
public final class AuthorityCommand {}
