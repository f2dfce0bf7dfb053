package org.cardwright.station.manual;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One command of the manual. Its comment can state what a reader will see: {@code exit code 3}, and any text in double
 * quotes, which the command must print.
 */
record Step(String heading, String command, String comment) {
    private static final Pattern EXIT_CODE = Pattern.compile("exit code (\\d+)");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]+)\"");

    static Step of(String heading, String line) {
        String[] parts = line.strip().split("(^|\\s+)# ", 2);
        return new Step(heading, parts[0].replaceAll("\\s+", " "), parts.length > 1 ? parts[1] : "");
    }

    int exitCode() {
        Matcher stated = EXIT_CODE.matcher(comment);
        return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
    }

    List<String> prints() {
        return QUOTED.matcher(comment).results().map(text -> text.group(1)).toList();
    }
}
