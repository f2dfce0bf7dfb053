package org.cardwright.engine.desk;

import java.util.List;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.apolopay.ApoloPay;
import org.cardwright.engine.desk.jalisco.Jalisco;
import org.cardwright.engine.desk.model.Scheme;
import org.cardwright.engine.desk.quito.Quito;
import org.cardwright.engine.desk.tesc.Tesc;

/** The schemes that the desk serves, in the order in which a card is tried. A new one needs a line here. */
final class Schemes {
    static final List<Scheme> ALL = List.of(new Jalisco(), new Quito(), new ApoloPay(), Tesc.CLASSIC, Tesc.DESFIRE);

    private Schemes() {}

    static Scheme of(String profile) {
        return ALL.stream()
                .filter(scheme -> scheme.profile().equals(profile))
                .findFirst()
                .orElseThrow(() -> Texts.of(Schemes.class)
                        .badInput(
                                "profile.notServed",
                                profile,
                                ALL.stream().map(Scheme::profile).toList()));
    }

    /** A profile's scheme, or those of a family such as {@code tesc}. */
    static List<Scheme> named(String name) {
        List<Scheme> family = ALL.stream()
                .filter(scheme -> scheme.profile().startsWith(name + "-"))
                .toList();
        return family.isEmpty() ? List.of(of(name)) : family;
    }
}
