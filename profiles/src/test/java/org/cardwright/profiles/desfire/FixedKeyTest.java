package org.cardwright.profiles.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedKeyTest {
    private static final String PROFILE = """
        format: 1
        name: door
        title: Readers hold one fixed key
        chip: desfire
        keys:
          owner: {algorithm: aes128}
          read: {algorithm: aes128}
        layout:
          diversification: {input: [uid, aid]}
          card: {master-key: {master: owner}}
          applications:
            - {name: Door, aid: F51234, keys: [{master: owner}, {master: read, diversification: none}]}
        """;

    @Test
    void aFixedKeyGetsItsOwnKindOfLabelAndAWarning() {
        ProfileCheck check = Profiles.check(PROFILE);

        assertThat(check.findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.WARNING
                        && finding.message().toString().contains("read is the same on every card"));
        assertThat(check.require("test")
                        .rehearsal()
                        .cardKeys(Uid.fromHex("04A1B2C3D4E580"))
                        .values())
                .filteredOn(key -> key.method() == Derivation.Method.NONE)
                .extracting(key -> key.master().label())
                .containsExactly("door/read.fixed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        read: {algorithm: aes128}   | read: {algorithm: aes128, label: jalisco/P} | never gives out a master key
        master-key: {master: owner} | master-key: {master: read}                  | no card key may be derived
        {input: [uid, aid]}         | none                                        | only on a single DESFire key
        {input: [uid, aid]}         | {method: none, input: []}                   | an10922
        """)
    void aMasterKeyCannotBePlacedOnACard(String right, String wrong, String error) {
        ProfileCheck check = Profiles.check(PROFILE.replace(right, wrong));

        assertThat(check.profile()).isEmpty();
        assertThat(check.findings().get(0).message().toString()).contains(error);
    }
}
