package org.cardwright.station.window.sams;

import org.cardwright.common.Texts;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.ReaderChooser;
import org.cardwright.station.window.kit.Workspace;

/** The row of a form that says where a SAM is. */
public final class PlaceField {
    private static final Texts TEXTS = Texts.of(PlaceField.class);

    private final ReaderChooser chooser;
    private final boolean rehearsal;

    public PlaceField(Workspace workspace) {
        chooser = new ReaderChooser(workspace);
        rehearsal = workspace.station().isRehearsal();
        chooser.refresh();
    }

    public Form addTo(Form form) {
        return form.field(TEXTS.get("place"), chooser);
    }

    public SamPlace chosen() {
        if (chooser.realReader().isEmpty() && !rehearsal) {
            throw TEXTS.notReady("place.noReader");
        }
        return chooser.realReader()
                .<SamPlace>map(SamPlace.InReader::new)
                .orElseGet(() -> new SamPlace.BySerial(Values.uid(chooser.typedUid())));
    }
}
