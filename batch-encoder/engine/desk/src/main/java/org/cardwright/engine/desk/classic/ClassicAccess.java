package org.cardwright.engine.desk.classic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.classic.IssuedClassic;
import org.cardwright.engine.desk.model.CardAccess;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.classic.ClassicLayout;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.field.RecordData;

/** A snapshot's parts are the profile's sectors by name. One field may be a purse, which is then a value of that name. */
public final class ClassicAccess implements CardAccess {
    private static final Texts TEXTS = Texts.of(ClassicAccess.class);

    private final IssuedClassic card;
    private final ClassicLayout layout;
    private final Optional<String> purse;

    private ClassicAccess(IssuedClassic card, ClassicLayout layout, Optional<String> purse) {
        this.card = card;
        this.layout = layout;
        this.purse = purse;
    }

    /** Only its keys tell which scheme a Classic card belongs to. */
    public static Optional<CardAccess> meet(
            Station station, Supplier<Optional<BoundProfile>> profile, CardLink link, Optional<String> purse)
            throws CardException {
        Optional<IssuedClassic> card = IssuedClassic.on(StationChips.of(station).context(Chip.CLASSIC), link);
        Optional<ClassicLayout> layout =
                card.flatMap(classic -> profile.get()).map(bound -> bound.layout(ClassicLayout.class));
        if (layout.isPresent() && card.orElseThrow().carries(layout.get())) {
            return Optional.of(new ClassicAccess(card.get(), layout.get(), purse));
        }
        card.ifPresent(IssuedClassic::close);
        return Optional.empty();
    }

    @Override
    public Snapshot read() throws CardException {
        Map<String, Bytes> parts = new HashMap<>();
        Map<String, Long> values = new HashMap<>();
        for (Sector sector : layout.sectors()) {
            RecordData content = card.read(sector)
                    .orElseThrow(() -> TEXTS.checkFailed("sector.closed", sector.number(), card.uid()));
            if (holdsPurse(sector)) {
                values.put(purse.orElseThrow(), content.number(purse.get()));
                content = content.with(purse.get(), 0);
            }
            parts.put(sector.name(), Bytes.of(content.bytes()));
        }
        return new Snapshot(card.uid(), parts, values, List.of(), 0);
    }

    @Override
    public void write(Snapshot before, Step step) throws CardException {
        Snapshot after = before.after(step);
        for (Sector sector : layout.sectors()) {
            if (step.parts().containsKey(sector.name())
                    || (holdsPurse(sector) && !step.amounts().isEmpty())) {
                RecordData content =
                        sector.fields().decode(after.part(sector.name()).toArray());
                card.write(
                        sector,
                        holdsPurse(sector) ? content.with(purse.orElseThrow(), after.value(purse.get())) : content);
            }
        }
    }

    @Override
    public void close() {
        card.close();
    }

    private boolean holdsPurse(Sector sector) {
        return purse.filter(sector.fields()::has).isPresent();
    }
}
