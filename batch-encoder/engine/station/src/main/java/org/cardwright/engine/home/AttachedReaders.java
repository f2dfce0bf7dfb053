package org.cardwright.engine.home;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.internal.KernelDriver;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;

/**
 * The readers that are plugged in now, in the order of their given names.
 *
 * @param missing the given names of readers that are not plugged in
 * @param problem why none can be seen, while the reader service is down
 */
public record AttachedReaders(List<Reader> readers, List<String> missing, Optional<Message> problem) {
    /**
     * One of them.
     *
     * @param name the given name, or else the system's
     * @param hasTwin another reader could take this one's name after a replug or a restart
     */
    public record Reader(String systemName, String name, boolean hasTwin) {
        public boolean isNamed() {
            return !name.equals(systemName);
        }
    }

    public static AttachedReaders of(Home home) {
        try {
            AttachedReaders found = among(PcscReaders.names(), ReaderNames.load(home));
            return found.readers.isEmpty()
                    ? new AttachedReaders(List.of(), found.missing, KernelDriver.problem())
                    : found;
        } catch (Outage away) {
            return new AttachedReaders(
                    List.of(), among(List.of(), ReaderNames.load(home)).missing(), Optional.of(away.message()));
        }
    }

    /** The system's name of the reader that was given this name, or else that has this text in its own. */
    public static String resolve(Home home, String name) {
        return of(home).readers().stream()
                .filter(reader -> reader.name().equalsIgnoreCase(name))
                .map(Reader::systemName)
                .findFirst()
                .orElseGet(() -> PcscReaders.resolve(name));
    }

    static AttachedReaders among(List<String> systemNames, ReaderNames names) {
        return new AttachedReaders(
                systemNames.stream()
                        .map(name -> new Reader(name, names.nameOf(name), ReaderNames.hasTwin(name, systemNames)))
                        .sorted(Comparator.comparing(Reader::name))
                        .toList(),
                names.names().values().stream()
                        .filter(name -> systemNames.stream().map(names::nameOf).noneMatch(name::equals))
                        .sorted()
                        .toList(),
                Optional.empty());
    }
}
