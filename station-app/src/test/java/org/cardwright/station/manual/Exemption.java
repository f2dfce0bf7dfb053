package org.cardwright.station.manual;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The commands of the manual that are not run, and why. Every other one is. */
enum Exemption {
    SYNOPSIS("cardwright \\[--home.*", "It shows the form of a command"),
    WINDOW("cardwright", "It opens the window, which installer/test does on a display"),
    BUILDS("\\./check.*|mvn .*|(sudo )?installer/.*", "They build the project, and ./check runs them itself"),
    ROOT(
            "(sudo )?(apt|adduser|install|runuser|systemctl|systemd-creds|editor|reboot)\\b.*|cat /etc/.*",
            "They would change this machine"),
    INSTALLED(
            "cd /opt/cardwright.*|.* manifest\\.sha256|sha256sum cardwright\\.jar .*",
            "They need the installed package, on which installer/test runs them");

    private final Pattern commands;
    private final String reason;

    Exemption(String commands, String reason) {
        this.commands = Pattern.compile(commands);
        this.reason = reason;
    }

    static Optional<Exemption> of(Step step) {
        return Arrays.stream(values())
                .filter(each -> each.commands.matcher(step.command()).matches())
                .findFirst();
    }

    @Override
    public String toString() {
        return name() + " (" + reason + ")";
    }
}
