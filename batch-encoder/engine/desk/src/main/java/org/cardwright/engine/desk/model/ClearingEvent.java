package org.cardwright.engine.desk.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** An event for the clearing house: its element and that element's children, in order. It holds no name, document or birth date. */
public record ClearingEvent(String name, String sam, Map<String, String> data) {
    public ClearingEvent {
        data = Collections.unmodifiableMap(new LinkedHashMap<>(data));
    }

    public ClearingEvent with(String field, Object value) {
        Map<String, String> more = new LinkedHashMap<>(data);
        more.put(field, value.toString());
        return new ClearingEvent(name, sam, more);
    }
}
