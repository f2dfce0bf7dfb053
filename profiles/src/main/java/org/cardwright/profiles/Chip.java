package org.cardwright.profiles;

import java.util.List;
import org.cardwright.profiles.yaml.YamlNode;

/** The kinds of card and SAM that a profile can describe. */
public enum Chip {
    DESFIRE("MIFARE DESFire", 7),
    CLASSIC("MIFARE Classic", 4, 7),
    ULTRALIGHT("MIFARE Ultralight EV1", 7),
    CALYPSO("Calypso", 8),
    CIPURSE("CIPURSE V2", 7),
    SAM_AV2("MIFARE SAM AV2", 7),
    SAM_C1("Calypso SAM-C1", 4),
    CIPURSE_SAM("CIPURSE SAM", 7, 8);

    private final String title;
    private final int shortestUid;
    private final int longestUid;

    Chip(String title, int uidLength) {
        this(title, uidLength, uidLength);
    }

    Chip(String title, int shortestUid, int longestUid) {
        this.title = title;
        this.shortestUid = shortestUid;
        this.longestUid = longestUid;
    }

    /** The name in profiles, such as {@code sam-av2}. */
    public String id() {
        return YamlNode.word(this);
    }

    public String title() {
        return title;
    }

    /** In bytes, shortest first. */
    public List<Integer> uidLengths() {
        return shortestUid == longestUid ? List.of(shortestUid) : List.of(shortestUid, longestUid);
    }

    public boolean isSam() {
        return this == SAM_AV2 || this == SAM_C1 || this == CIPURSE_SAM;
    }
}
