package org.cardwright.engine.administration;

import org.cardwright.authority.service.GrantSummary;
import org.cardwright.common.Actor;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.station.Station;

/** An officer's approval of a request, given at the authority's own home. */
public final class GrantApproval {
    private GrantApproval() {}

    /** The authority takes its officers on trust, so an account that was made by hand must be stopped here. */
    public static GrantSummary give(Station station, Actor officer, String grant) {
        Agreement.requireCurrent(station, officer);
        return AuthorityOffice.of(station).authority().approvals().approve(officer, grant);
    }
}
