package org.cardwright.documents.table;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** The one sheet that has the headings, of those that were read whole. */
record SheetSource(String name, Header header, List<Row> all, boolean onlySheet) implements RowSource {
    private static final Texts TEXTS = Texts.of(SheetSource.class);

    static Optional<RowSource> choose(Sheets sheets, HeaderSearch search) {
        List<SheetSource> found = sheets.all().stream()
                .flatMap(sheet -> search
                        .find(sheet.rows().iterator())
                        .map(header -> new SheetSource(
                                sheet.name(), header, sheet.rows(), sheets.all().size() == 1))
                        .stream())
                .toList();
        return best(found, SheetSource::header, SheetSource::name).map(RowSource.class::cast);
    }

    /** Refuses two sheets that are equally good. */
    static <T> Optional<T> best(List<T> sheets, Function<T, Header> header, Function<T, String> name) {
        List<T> found = sheets.stream()
                .filter(sheet -> header.apply(sheet).width() > 0)
                .sorted(Comparator.comparingInt(sheet -> -header.apply(sheet).found()))
                .toList();
        if (found.size() > 1
                && header.apply(found.get(0)).found()
                        == header.apply(found.get(1)).found()) {
            throw TEXTS.badInput("xlsx.twoSheets", name.apply(found.get(0)), name.apply(found.get(1)));
        }
        return found.stream().findFirst();
    }

    @Override
    public Iterator<Row> rows() {
        return all.iterator();
    }

    @Override
    public double fractionRead() {
        return -1;
    }

    @Override
    public List<Message> notices() {
        return onlySheet ? List.of() : List.of(TEXTS.get("xlsx.sheet", name));
    }

    @Override
    public void close() {}
}
