package org.cardwright.documents.table;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cardwright.common.Json;

/** An array with one object on each line. */
final class JsonTableWriter implements TableWriter {
    private final JsonGenerator json;
    private final List<String> columns;
    private boolean first = true;

    JsonTableWriter(OutputStream out, List<String> columns) throws IOException {
        this.columns = columns;
        json = Json.MAPPER.createGenerator(out).setRootValueSeparator(null);
        json.writeRaw('[');
    }

    @Override
    public void row(List<String> values) throws IOException {
        json.writeRaw(first ? "\n" : ",\n");
        first = false;
        json.writeStartObject();
        for (int i = 0; i < columns.size(); i++) {
            json.writeStringField(columns.get(i), values.get(i));
        }
        json.writeEndObject();
    }

    @Override
    public void finish() throws IOException {
        json.writeRaw("\n]\n");
        json.flush();
    }
}
