package org.cardwright.engine.administration;

import org.cardwright.authority.service.GrantSummary;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.station.Station;

/** An officer's approval of a request, given at the authority's own home. */
public final class GrantApproval {
    private final AuthorityOffice office;
    private final AccountGuard accounts;

    private GrantApproval(AuthorityOffice office, AccountGuard accounts) {
        this.office = office;
        this.accounts = accounts;
    }

    private static GrantApproval of(Station station) {
        return new GrantApproval(AuthorityOffice.of(station), AccountGuard.of(station));
    }

    /** An earlier approval no longer counts if its officer has since been disabled, or has lost the role. */
    public static GrantSummary give(Station station, Actor officer, String grant) {
        return of(station).approve(officer, grant);
    }

    private GrantSummary approve(Actor officer, String grant) {
        officer.require(Role.OFFICER);
        accounts.requireCurrent(officer);
        return office.authority().approvals().approve(officer, grant, name -> accounts.hasLost(name, Role.OFFICER));
    }
}
