package org.cardwright.station.cli.ceremony;

import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ChangeKeyState;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.engine.keys.internal.KeyPlans;
import org.cardwright.hsm.KeyNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Ceremonies that change a key's state. */
final class StateCommands {
    private StateCommands() {}

    abstract static class Change extends HoldCommand {
        private final KeyState wanted;

        @Parameters(paramLabel = "KEY", description = "LABEL:VERSION.")
        private String name = "";

        Change(KeyState wanted) {
            this.wanted = wanted;
        }

        @Override
        CeremonyPlan plan(KeyList keys, KeyPlans plans) {
            return new ChangeKeyState(
                    KeyNames.parse(KeyNames.spelt(name))
                            .orElseThrow(() -> badInput("Name the version too, as in jalisco/P:1.")),
                    wanted);
        }
    }

    @Command(
            name = "activate",
            description = "Makes new cards under this version of a key. The active one stays in service.")
    static final class Activate extends Change {
        Activate() {
            super(KeyState.ACTIVE);
        }
    }

    @Command(
            name = "retire",
            description = "Stops every use of one version of a key. It stays in the vault and the backup.")
    static final class Retire extends Change {
        Retire() {
            super(KeyState.RETIRED);
        }
    }

    @Command(name = "reinstate", description = "Puts a retired key back in service.")
    static final class Reinstate extends Change {
        Reinstate() {
            super(KeyState.SERVICE);
        }
    }

    @Command(
            name = "destroy",
            description = "Removes a retired key from the vault and the backup for good, on a quorum's shares.")
    static final class Destroy extends Change {
        Destroy() {
            super(KeyState.DESTROYED);
        }
    }
}
