package org.cardwright.simulator.calypso;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;

/** All that a card keeps without power. A session works on a copy, which replaces it when the session closes. */
final class CardMemory {
    final List<Directory> directories = new ArrayList<>();
    int bufferCode;
    int sessionsLeft = 200_000;
    int balance;
    int purseTransactions;
    byte[] lastPurseSignature = new byte[3];

    static CardMemory load(StateReader in) {
        CardMemory memory = new CardMemory();
        memory.bufferCode = in.number();
        memory.sessionsLeft = in.number();
        memory.balance = in.number();
        memory.purseTransactions = in.number();
        memory.lastPurseSignature = in.bytes();
        for (int left = in.number(); left > 0; left--) {
            memory.directories.add(Directory.load(in));
        }
        return memory;
    }

    void save(StateWriter out) {
        out.number(bufferCode).number(sessionsLeft).number(balance).number(purseTransactions);
        out.bytes(lastPurseSignature).number(directories.size());
        directories.forEach(directory -> directory.save(out));
    }

    CardMemory copy() {
        StateWriter out = new StateWriter();
        save(out);
        return load(new StateReader(out.take()));
    }

    Optional<Directory> byLid(int lid) {
        return directories.stream().filter(directory -> directory.lid == lid).findFirst();
    }
}
