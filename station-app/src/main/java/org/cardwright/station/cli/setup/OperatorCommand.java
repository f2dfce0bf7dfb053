package org.cardwright.station.cli.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.engine.access.Account;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.access.PasswordHash;
import org.cardwright.engine.administration.AdministratorRecovery;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.Operators;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code operator}. */
@Command(
        name = "operator",
        description = {
            "Manages who may use the station.",
            "A change takes an administrator (--user) and another administrator or an officer (--second). Their passwords"
                    + " are asked first, then any new one."
        },
        subcommands = {
            OperatorCommand.ListAccounts.class,
            OperatorCommand.Add.class,
            OperatorCommand.Roles.class,
            OperatorCommand.Disable.class,
            OperatorCommand.Enable.class,
            OperatorCommand.ResetPassword.class,
            OperatorCommand.Recover.class,
            OperatorCommand.OwnPassword.class
        })
public final class OperatorCommand {
    private static final String ROLES = "operator, desk-agent, custodian, officer, auditor or administrator.";

    static Enrolment enrol(Terminal terminal, Account account) {
        try (Secret password = terminal.newSecret("New password of " + account.name())) {
            return new Enrolment(account, PasswordHash.of(account.name(), password));
        }
    }

    private static String ids(Account account) {
        return account.roles().stream().map(Role::id).collect(Collectors.joining(","));
    }

    private static String state(Account account) {
        return account.enabled() ? "enabled" : "disabled";
    }

    /** A change to one account, on which two people agree. */
    abstract static class Change extends StationCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The account's user name.")
        String name = "";

        /** The account as it is to be. {@code present} gives it as it is, without what was edited by hand. */
        abstract Account wanted(Supplier<Account> present);

        void carryOut(Operators operators, Agreement both, Account wanted, Terminal terminal) {
            operators.change(both, wanted);
        }

        @Override
        protected final int run(Invocation invocation) {
            Home home = invocation.home();
            Account wanted =
                    wanted(() -> AccountGuard.beside(home).withoutEdits(new Accounts(home.folder()).named(name)));
            Agreement both = new Agreement(invocation.actor(), invocation.second());
            carryOut(new Operators(invocation.station()), both, wanted, invocation.terminal());
            invocation
                    .terminal()
                    .say("%s: %s, %s. Agreed by %s and %s."
                            .formatted(
                                    wanted.name(),
                                    ids(wanted),
                                    state(wanted),
                                    both.asker().name(),
                                    both.approver().name()));
            return DONE;
        }

        static Set<Role> roles(List<String> ids) {
            return ids.stream()
                    .map(id -> Arrays.stream(Role.values())
                            .filter(role -> role.id().equalsIgnoreCase(id))
                            .findFirst()
                            .orElseThrow(() -> badInput("There is no role " + id + ". Choose from " + ROLES)))
                    .collect(Collectors.toSet());
        }
    }

    @Command(name = "list", description = "Lists the accounts.")
    static final class ListAccounts extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("NAME", "ROLES", "STATE")));
            for (Account account : new Operators(invocation.station()).list(invocation.actor())) {
                rows.add(List.of(account.name(), ids(account), state(account)));
            }
            invocation.terminal().table(rows);
            return DONE;
        }
    }

    @Command(name = "add", description = "Adds a person, who types their own password.")
    static final class Add extends Change {
        @Parameters(index = "1..*", arity = "1..*", split = ",", paramLabel = "ROLE", description = ROLES)
        private List<String> ids = new ArrayList<>();

        @Override
        Account wanted(Supplier<Account> present) {
            return new Account(name, roles(ids), true);
        }

        @Override
        void carryOut(Operators operators, Agreement both, Account wanted, Terminal terminal) {
            operators.requireFree(wanted.name());
            operators.add(both, enrol(terminal, wanted));
        }
    }

    @Command(name = "roles", description = "Replaces a person's roles.")
    static final class Roles extends Change {
        @Parameters(index = "1..*", arity = "1..*", split = ",", paramLabel = "ROLE", description = ROLES)
        private List<String> ids = new ArrayList<>();

        @Override
        Account wanted(Supplier<Account> present) {
            return new Account(name, roles(ids), present.get().enabled());
        }
    }

    @Command(name = "disable", description = "Stops a person from signing in. The name stays taken.")
    static final class Disable extends Change {
        @Override
        Account wanted(Supplier<Account> present) {
            return new Account(name, present.get().roles(), false);
        }
    }

    @Command(name = "enable", description = "Lets a disabled person sign in again.")
    static final class Enable extends Change {
        @Override
        Account wanted(Supplier<Account> present) {
            return new Account(name, present.get().roles(), true);
        }
    }

    @Command(name = "reset-password", description = "Lets a person who has forgotten their password choose a new one.")
    static final class ResetPassword extends Change {
        @Override
        Account wanted(Supplier<Account> present) {
            return present.get();
        }

        @Override
        void carryOut(Operators operators, Agreement both, Account wanted, Terminal terminal) {
            operators.resetPassword(both, wanted.name(), enrol(terminal, wanted).password());
        }
    }

    @Command(
            name = "recover",
            description = {
                "Lets an administrator choose a new password when no administrator can sign in.",
                "Takes two officers (--user and --second) and an auditor. Their passwords are asked first, in that order."
            })
    static final class Recover extends StationCommand {
        @Parameters(paramLabel = "NAME", description = "The administrator's user name.")
        private String name = "";

        @Option(names = "--auditor", paramLabel = "NAME", required = true, description = "The third person.")
        private String auditorName = "";

        @Override
        protected int run(Invocation invocation) {
            Actor officer = invocation.actor();
            Actor second = invocation.second();
            Actor auditor = invocation.signIn(auditorName);
            AdministratorRecovery recovery = AdministratorRecovery.of(invocation.station());
            Account account = recovery.check(officer, second, auditor, name);
            recovery.recover(
                    officer,
                    second,
                    auditor,
                    name,
                    enrol(invocation.terminal(), account).password());
            invocation
                    .terminal()
                    .say("The password of %s is changed. Agreed by %s, %s and %s."
                            .formatted(account.name(), officer.name(), second.name(), auditor.name()));
            return DONE;
        }
    }

    @Command(name = "password", description = "Changes the password of --user, with no second person.")
    static final class OwnPassword extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            try (Secret password = invocation.terminal().newSecret("New password of " + actor.name())) {
                new Operators(invocation.station()).changeOwnPassword(actor, password);
            }
            invocation.terminal().say("The password of " + actor.name() + " is changed.");
            return DONE;
        }
    }
}
