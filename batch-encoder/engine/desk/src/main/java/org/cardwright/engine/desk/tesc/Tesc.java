package org.cardwright.engine.desk.tesc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.engine.desk.classic.ClassicAccess;
import org.cardwright.engine.desk.desfire.DesfireAccess;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Capabilities;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.field.RecordLayout;

/** A TESC token, on a card that may belong to another scheme too. */
public record Tesc(String profile) implements Scheme {
    public static final Tesc CLASSIC = new Tesc("tesc-classic");
    public static final Tesc DESFIRE = new Tesc("tesc-desfire");

    private static final int READ_KEY = 1;
    private static final Capabilities CAPABILITIES =
            Capabilities.of(Action.RENEW).withTokens("tesc");

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public DeskRules rules(Station station, BoundProfile bound) {
        Map<String, RecordLayout> parts = new LinkedHashMap<>();
        if (bound.layout() instanceof ClassicLayout classic) {
            classic.sectors().forEach(sector -> parts.put(sector.name(), sector.fields()));
        } else {
            application(bound).files().forEach(file -> parts.put(file.name(), file.fields()));
        }
        return new TescRules(bound, parts, () -> new CardSealer(station, bound));
    }

    @Override
    public Optional<CardAccess> meet(Station station, Supplier<BoundProfile> bound, CardLink link)
            throws CardException {
        if (equals(CLASSIC)) {
            return ClassicAccess.meet(station, () -> Scheme.ifSetUp(bound), link, Optional.empty());
        }
        Optional<Application> application = Scheme.ifSetUp(bound).map(Tesc::application);
        if (application.isEmpty()) {
            return Optional.empty();
        }
        Desfire card = new Desfire(link);
        return DesfireAccess.select(link, card, application.get().aid())
                .map(uid -> new DesfireAccess(station, card, uid, application.get(), READ_KEY));
    }

    private static Application application(BoundProfile profile) {
        return profile.layout(DesfireLayout.class).applications().get(0);
    }
}
