package org.cardwright.engine.samc1;

import java.util.Optional;
import org.cardwright.authority.ceilings.CeilingRequest;
import org.cardwright.authority.ceilings.CeilingService;
import org.cardwright.chips.calypso.MasterSam;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Outage;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.personalization.internal.registration.HomeSamContext;
import org.cardwright.engine.sam.SamLoan;
import org.cardwright.engine.sam.StationSams;

/** The ceiling service's use of a home's master SAM. */
public final class MasterCipher implements CeilingService.Cipher {
    private final StationSams sams;
    private final MasterSamRequirement need;

    /** Refuses at once if there is no master SAM. */
    public MasterCipher(Home home, ConnectionSecrets secrets, StationSams sams) {
        this.sams = sams;
        this.need = new MasterSamRequirement(new HomeSamContext(home, secrets), Optional.empty());
        borrow().close();
    }

    @Override
    public byte[] command(CeilingRequest request, int kvc, int ceiling) {
        try (SamLoan<SamC1> master = borrow()) {
            return new MasterSam(master.sam())
                    .ceilingCommand(request.serial(), kvc, request.challenge().toArray(), request.counter(), ceiling);
        } catch (CardException e) {
            throw new Outage(e.message()).because(e);
        }
    }

    private SamLoan<SamC1> borrow() {
        return sams.borrow(need, serial -> SamC1Simulation.meeting(need.context(), need, serial));
    }
}
