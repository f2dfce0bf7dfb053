package org.cardwright.simulator.calypso;

import java.util.List;

/**
 * An application, as it is ordered from the card's maker.
 *
 * @param aid in hex
 * @param access as a file's; group 0 rehabilitates and group 1 invalidates
 */
public record DirectoryOrder(String aid, int lid, String access, List<FileOrder> files) {
    static final int MASTER_FILE = 0x3F00;
    static final int STORED_VALUE = 0x1000;

    /** Tables 1, 4, 6 and 16 of Quito's manual, for a passenger. The counters' LID and SFI are examples. */
    public static final List<DirectoryOrder> QUITO = List.of(
            new DirectoryOrder(
                    "334D54522E494341",
                    MASTER_FILE,
                    "13NN",
                    List.of(new FileOrder(0x0002, 0x02, FileOrder.LINEAR, 1, 29, "ANNN"))),
            new DirectoryOrder(
                    "315449432E494341",
                    0x2000,
                    "13NN",
                    List.of(
                            new FileOrder(0x2003, 0x03, FileOrder.LINEAR, 1, 90, "A2NN"),
                            new FileOrder(0x2001, 0x07, FileOrder.LINEAR, 1, 30, "A11N"),
                            new FileOrder(0x2005, 0x05, FileOrder.LINEAR, 1, 12, "A3NN"),
                            new FileOrder(0x2010, 0x08, FileOrder.CYCLIC, 10, 50, "A3N3"),
                            new FileOrder(0x2020, 0x09, FileOrder.LINEAR, 6, 35, "A2NN"),
                            new FileOrder(0x2050, 0x1E, FileOrder.LINEAR, 1, 42, "A22N"),
                            new FileOrder(0x2006, 0x06, FileOrder.LINEAR, 6, 20, "A3NN"),
                            new FileOrder(0x2069, 0x19, FileOrder.COUNTERS, 1, 18, "A232"))),
            new DirectoryOrder(
                    "304554502E494341",
                    STORED_VALUE,
                    "13NN",
                    List.of(
                            new FileOrder(0x1014, 0x14, FileOrder.CYCLIC, 1, 29, "ANNN"),
                            new FileOrder(0x1015, 0x15, FileOrder.CYCLIC, 3, 29, "ANNN"))));
}
