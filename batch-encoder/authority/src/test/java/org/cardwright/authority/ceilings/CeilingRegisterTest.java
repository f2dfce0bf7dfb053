package org.cardwright.authority.ceilings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.cardwright.authority.ledger.Books;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CeilingRegisterTest {
    static final SamChange.Defaults DEFAULTS =
            new SamChange.Defaults(Optional.empty(), Optional.of(4), Map.of(4, 1000), Optional.of(0xF3));
    private static final Uid SAM = Uid.fromHex("12345678");
    private static final long HIGHEST = 0xFFFFFA;

    @TempDir
    Path folder;

    private final Set<Uid> revoked = new HashSet<>();
    private CeilingRegister register;

    static SamChange increase(Uid serial, long by) {
        return new SamChange(
                serial,
                Optional.empty(),
                Optional.empty(),
                Optional.of(by),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    @BeforeEach
    void open() {
        register = new CeilingRegister(Books.inFolder(folder), revoked::contains);
    }

    @AfterEach
    void close() {
        register.close();
    }

    @Test
    void theNewCeilingComesFromTheRegisterWhateverIsClaimed() {
        change(increase(SAM, 500));

        assertThat(register.raise(SAM, 4, 1499, HIGHEST)).isEqualTo(new Ruling.Granted(1500, 500, 0xF3));
    }

    @Test
    void aLostAnswerIsGivenAgainForNothingEvenAfterARestartAndANewAllowance() {
        change(increase(SAM, 500));
        register.raise(SAM, 4, 1000, HIGHEST);
        change(increase(SAM, 200));
        close();
        open();

        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(new Ruling.Granted(1500, 0, 0xF3));
        assertThat(register.raise(SAM, 4, 1500, HIGHEST)).isEqualTo(new Ruling.Granted(1700, 200, 0xF3));
        assertThat(register.raise(SAM, 4, 1700, HIGHEST)).isEqualTo(Ruling.Refused.EXHAUSTED);
    }

    @Test
    void eachRefusalSpendsNothing() {
        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(Ruling.Refused.UNKNOWN);
        change(increase(SAM, 500));
        assertThat(register.raise(SAM, 4, 1500, HIGHEST)).isEqualTo(Ruling.Refused.WOULD_LOWER);
        change(SamChange.toState(SAM, RegisteredSam.State.BLOCKED));
        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(Ruling.Refused.BLOCKED);
        change(SamChange.toState(SAM, RegisteredSam.State.STOLEN));
        change(increase(SAM, 500));
        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(Ruling.Refused.STOLEN);
        change(SamChange.toState(SAM, RegisteredSam.State.ENABLED));
        revoked.add(SAM);
        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(Ruling.Refused.REVOKED);
        revoked.clear();

        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(new Ruling.Granted(1500, 500, 0xF3));
        assertThat(register.raise(SAM, 5, 0, HIGHEST)).isEqualTo(Ruling.Refused.OTHER_COUNTER);
    }

    @Test
    void whatTheSamCannotHoldStaysAvailable() {
        change(increase(SAM, HIGHEST));

        assertThat(register.raise(SAM, 4, 1000, HIGHEST)).isEqualTo(new Ruling.Granted(HIGHEST, HIGHEST - 1000, 0xF3));
        assertThat(register.all().get(0).allowances().get(0).available()).isEqualTo(1000);
    }

    @Test
    void aChangeThatWouldLowerASentCeilingUndoesItsWholeImport() {
        change(increase(SAM, 500));
        register.raise(SAM, 4, 1000, HIGHEST);
        SamChange lower = new SamChange(
                SAM,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(1000L),
                Optional.empty());

        assertThatThrownBy(() -> change(increase(Uid.fromHex("00000001"), 5), lower))
                .hasMessageContaining("1500");
        assertThat(register.all()).hasSize(1);
    }

    @Test
    void noMixOfTrueFalseAndLostRequestsGivesMoreThanWasAllowedOrLowersACeiling() {
        Random random = new Random(6);
        long allowed = 1000;
        long inSam = 1000;
        change(increase(SAM, 0));
        for (int step = 0; step < 300; step++) {
            if (random.nextInt(4) == 0
                    && register.all().get(0).allowances().get(0).available() == 0) {
                long more = 1L + random.nextInt(100);
                change(increase(SAM, more));
                allowed += more;
            }
            boolean honest = random.nextBoolean();
            if (register.raise(SAM, 4, honest ? inSam : random.nextInt(6000), HIGHEST)
                    instanceof Ruling.Granted granted) {
                assertThat(granted.ceiling()).isBetween(inSam, allowed);
                inSam = honest && random.nextBoolean() ? granted.ceiling() : inSam;
            }
        }
        while (register.raise(SAM, 4, inSam, HIGHEST) instanceof Ruling.Granted granted) {
            inSam = granted.ceiling();
        }
        assertThat(inSam).isEqualTo(allowed);
    }

    private void change(SamChange... changes) {
        register.change(List.of(changes), serial -> DEFAULTS);
    }
}
