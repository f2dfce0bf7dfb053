package org.cardwright.engine.calypso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.FileHeader;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.calypso.Access;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.CalypsoImage;
import org.cardwright.profiles.calypso.FileImage;
import org.cardwright.profiles.calypso.FileType;
import org.cardwright.profiles.field.Origin;
import org.cardwright.profiles.field.RecordData;

/** Compares what a card's maker created with the profile, and gathers every difference. */
final class StructureCheck {
    private static final Texts TEXTS = Texts.of(StructureCheck.class);
    private static final int DIFFERENCES_NAMED = 6;

    /** A file of this type shows one counter of the counters file, and holds nothing of its own. */
    private static final int COUNTER_VIEW = 0x08;

    private final CalypsoCard card;
    private final Uid serial;
    private final List<Message> differences = new ArrayList<>();

    StructureCheck(CalypsoCard card, Uid serial) {
        this.card = card;
        this.serial = serial;
    }

    static int typeCode(FileType type) {
        return switch (type) {
            case LINEAR -> FileHeader.LINEAR;
            case CYCLIC -> FileHeader.CYCLIC;
            case COUNTERS -> FileHeader.COUNTERS;
        };
    }

    /** Leaves the application selected, and returns its header if it is there. */
    Optional<FileHeader> check(CalypsoImage.Directory directory) throws CardException {
        CalypsoApplication wanted = directory.application();
        Optional<Application> selected = card.select(wanted.aid());
        if (selected.isEmpty()) {
            differences.add(TEXTS.get("differs.missing", wanted.name()));
            return Optional.empty();
        }
        Application found = selected.get();
        compare(wanted.name(), Message.verbatim("AID"), found.aid(), wanted.aid());
        compare(wanted.name(), TEXTS.get("serial"), found.serial(), serial);
        if (!found.isPrimeRevision3()) {
            differences.add(TEXTS.get("differs.revision", wanted.name()));
        }
        if (found.invalidated()) {
            differences.add(TEXTS.get("differs.invalidated", wanted.name()));
        }
        FileHeader header = card.directory();
        compare(wanted.name(), Message.verbatim("LID"), lid(header.lid()), lid(wanted.lid()));
        compareAccess(wanted.name(), header, wanted.access());
        List<Integer> unexpected = new ArrayList<>(card.fileIds());
        for (FileImage file : directory.files()) {
            unexpected.remove(Integer.valueOf(file.file().lid()));
            check(file);
        }
        for (int extra : unexpected) {
            if (card.file(extra).filter(file -> file.type() == COUNTER_VIEW).isEmpty()) {
                differences.add(TEXTS.get("differs.extraFile", wanted.name(), lid(extra)));
            }
        }
        return Optional.of(header);
    }

    /** For an application that belongs to another variant of the profile. */
    void checkAbsent(CalypsoApplication other) throws CardException {
        if (card.select(other.aid()).isPresent()) {
            differences.add(TEXTS.get("differs.extraApplication", other.name()));
        }
    }

    void requireNoDifference() throws Rejection {
        if (!differences.isEmpty()) {
            List<Message> named =
                    new ArrayList<>(differences.subList(0, Math.min(DIFFERENCES_NAMED, differences.size())));
            if (named.size() < differences.size()) {
                named.add(TEXTS.get("differs.more", differences.size() - named.size()));
            }
            throw new Rejection(RejectReason.WRONG_STRUCTURE, TEXTS.get("reject.structure", named));
        }
    }

    private void check(FileImage image) throws CardException {
        CalypsoFile wanted = image.file();
        Optional<FileHeader> selected = card.file(wanted.lid());
        if (selected.isEmpty()) {
            differences.add(TEXTS.get("differs.missing", wanted.name()));
            return;
        }
        FileHeader found = selected.get();
        int before = differences.size();
        compare(wanted.name(), Message.verbatim("SFI"), "%02X".formatted(found.sfi()), "%02X".formatted(wanted.sfi()));
        compare(
                wanted.name(),
                TEXTS.get("type"),
                typeName(found.type()),
                wanted.type().title());
        compare(wanted.name(), TEXTS.get("size"), found.recordSize(), wanted.size());
        compare(wanted.name(), TEXTS.get("records"), found.records(), wanted.records());
        compareAccess(wanted.name(), found, wanted.access());
        if (differences.size() == before
                && !wanted.writable()
                && wanted.fields().hasValues()
                && wanted.access().get(0) == Access.ALWAYS) {
            checkMakersValues(image);
        }
    }

    /** Of a file that only the maker fills, the profile states some fields and leaves the others open. */
    private void checkMakersValues(FileImage image) throws CardException {
        CalypsoFile file = image.file();
        RecordData found = file.fields().decode(card.readRecord(file.sfi(), 1, file.size()));
        RecordData wanted = image.records().get(0);
        found.differences(wanted).stream()
                .filter(field -> file.fields().field(field).origin() != Origin.NONE)
                .filter(field -> !file.fields().field(field).personal())
                .forEach(field -> compare(file.name(), Message.verbatim(field), found.text(field), wanted.text(field)));
    }

    private void compareAccess(String owner, FileHeader found, List<Access> wanted) {
        for (int group = 0; group < wanted.size(); group++) {
            FileHeader.Access expected =
                    switch (wanted.get(group)) {
                        case ALWAYS -> FileHeader.Access.ALWAYS;
                        case NEVER -> FileHeader.Access.NEVER;
                        default -> FileHeader.Access.session(wanted.get(group).keyIndex());
                    };
            compare(owner, TEXTS.get("group", group), found.access().get(group).title(), expected.title());
        }
    }

    private void compare(String owner, Message what, Object found, Object wanted) {
        if (!found.equals(wanted)) {
            differences.add(TEXTS.get("differs.value", owner, what, found, wanted));
        }
    }

    private static Message typeName(int code) {
        return Arrays.stream(FileType.values())
                .filter(type -> typeCode(type) == code)
                .findFirst()
                .map(FileType::title)
                .orElseGet(() -> Message.verbatim("%02X".formatted(code)));
    }

    private static String lid(int lid) {
        return "%04X".formatted(lid);
    }
}
