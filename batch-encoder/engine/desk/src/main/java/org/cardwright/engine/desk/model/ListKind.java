package org.cardwright.engine.desk.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** The schemes' lists of actions that wait for a card, in the order in which they are applied. */
public enum ListKind {
    /** Card, action number, action code. */
    LAM("lam", 3, "LAM"),
    /** Serial, product, suspension number. Jalisco calls it LAP_V and Quito LAP_A. */
    SUSPENSIONS("lap-a", 3, "LAPA", "LAPV"),
    /** Serial, product, action number, amount. */
    LOADS("lap-r", 4, "LAPR"),
    /** Serial, product, end of validity. */
    RENEWALS("lap-rp", 3, "LAPRP");

    private final String id;
    private final int columns;
    private final String names;

    ListKind(String id, int columns, String... names) {
        this.id = id;
        this.columns = columns;
        this.names = "(LISTA)?(" + String.join("|", names) + ")\\d*(CSV|TXT|XLSX?|ODS)?";
    }

    /** By its name in either scheme, or by a file's name such as {@code listaLAPR.csv}. */
    public static Optional<ListKind> named(String name) {
        String letters = name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        return Arrays.stream(values())
                .filter(kind -> letters.matches(kind.names))
                .findFirst();
    }

    public String id() {
        return id;
    }

    public int columns() {
        return columns;
    }

    public Message title() {
        return Texts.of(ListKind.class).get("list." + id);
    }
}
