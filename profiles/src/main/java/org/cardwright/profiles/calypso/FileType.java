package org.cardwright.profiles.calypso;

import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.yaml.YamlNode;

/** The kinds of elementary file, each with the names of its command groups from group 0 up. */
public enum FileType {
    LINEAR("read update write"),
    CYCLIC("read update write append"),
    COUNTERS("read update decrease increase");

    private final String groups;

    FileType(String groups) {
        this.groups = groups;
    }

    List<String> groups() {
        return List.of(groups.split(" "));
    }

    public Message title() {
        return Texts.of(FileType.class).get("type." + YamlNode.word(this));
    }
}
