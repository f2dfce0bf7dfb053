package org.cardwright.authority.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.authority.service.SampleAuthority.FIRST;
import static org.cardwright.authority.service.SampleAuthority.SECOND;
import static org.cardwright.authority.service.SampleAuthority.STATION;

import java.nio.file.Path;
import java.util.Set;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnrolmentsTest {
    private SampleAuthority sample;
    private Enrolments enrolments;

    @BeforeEach
    void enrolOnce(@TempDir Path folder) {
        sample = new SampleAuthority(folder);
        enrolments = sample.authority().enrolments();
        enrol(null, STATION);
    }

    @AfterEach
    void close() {
        sample.close();
    }

    private void enrol(Actor second, String id) {
        enrolments
                .enrol(FIRST, second, new Enrolments.Applicant(id, "Sample factory", true, null, null, null))
                .close();
    }

    private int timesEnrolled() {
        return enrolments.find(STATION).orElseThrow().enrolment().number();
    }

    @Test
    void oneOfficerCannotEnrolAStationAgain() {
        Actor administrator = new Actor("sample-administrator", Set.of(Role.ADMINISTRATOR));

        assertThatThrownBy(() -> enrol(null, STATION)).hasMessageContaining("second officer");
        assertThatThrownBy(() -> enrol(null, " st00000000000a")).hasMessageContaining("second officer");
        assertThatThrownBy(() -> enrol(FIRST, STATION)).hasMessageContaining("second, different person");
        assertThatThrownBy(() -> enrol(administrator, STATION)).hasMessageContaining("may not");
        assertThat(timesEnrolled()).isOne();
    }

    @Test
    void withdrawingItFirstIsNoWayRound() {
        enrolments.withdraw(FIRST, STATION);

        assertThatThrownBy(() -> enrol(null, STATION)).hasMessageContaining("second officer");
    }

    @Test
    void twoOfficersCanAndTheJournalNamesTheSecond() {
        enrol(SECOND, STATION);

        assertThat(timesEnrolled()).isEqualTo(2);
        assertThat(sample.journalled("authority.station-enrolled", "approver")).containsExactly(SECOND.name());
    }
}
