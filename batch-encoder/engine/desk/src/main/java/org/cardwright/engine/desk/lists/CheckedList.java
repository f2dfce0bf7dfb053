package org.cardwright.engine.desk.lists;

import java.nio.file.Path;
import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.documents.table.TablePreview;
import org.cardwright.engine.desk.model.ListKind;

/** A list that was read and found correct, and is not yet imported. */
public final class CheckedList {
    private final String profile;
    private final ListKind kind;
    private final String fileName;
    private final String lines;
    private final List<Message> report;

    CheckedList(String profile, ListKind kind, String fileName, String lines, List<Message> report) {
        this.profile = profile;
        this.kind = kind;
        this.fileName = fileName;
        this.lines = lines;
        this.report = List.copyOf(report);
    }

    /** The fields to which a person may map a list's columns. */
    public static List<String> fields(ListKind kind) {
        return ListColumns.fields(kind);
    }

    public static TablePreview preview(Path file, ListKind kind, Progress progress) {
        return TablePreview.of(file, ListColumns.headings(kind), progress);
    }

    /** How the file was read, what the list does, and what changes from its last version. */
    public List<Message> report() {
        return report;
    }

    String profile() {
        return profile;
    }

    ListKind kind() {
        return kind;
    }

    String fileName() {
        return fileName;
    }

    String lines() {
        return lines;
    }
}
