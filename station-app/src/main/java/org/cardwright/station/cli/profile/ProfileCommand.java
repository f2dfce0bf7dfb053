package org.cardwright.station.cli.profile;

import picocli.CommandLine.Command;

/** {@code profile}. */
@Command(
        name = "profile",
        description = "Lists, checks and changes the profiles that say what goes on a card.",
        subcommands = {
            ListProfilesCommand.class,
            CheckProfileCommand.class,
            ShowProfileCommand.class,
            SchemaCommand.class,
            SheetCommand.class,
            ParametersCommand.class,
            SetParametersCommand.class,
            InstallProfileCommand.class
        })
public final class ProfileCommand {}
