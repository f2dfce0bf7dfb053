package org.cardwright.simulator.calypso;

import org.cardwright.simulator.card.StatusWord;

/** The conditions of a file's or directory's four command groups, in {@link FileOrder}'s notation. */
record AccessRules(String groups) {
    static final int READ = 0;
    static final int UPDATE = 1;
    static final int WRITE_OR_DECREASE = 2;
    static final int APPEND_OR_INCREASE = 3;
    static final int REHABILITATE = 0;
    static final int INVALIDATE = 1;

    /** A session's key also opens what keys of a higher index open; zero stands for no session. */
    void require(int group, int sessionKey) {
        char rule = groups.charAt(group);
        Refused.unless(rule != 'N', StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(rule == 'A' || (sessionKey > 0 && sessionKey <= rule - '0'), StatusWord.SECURITY_NOT_SATISFIED);
    }

    /** Bytes 5 to 12 of the answer to Select File. */
    byte[] header() {
        byte[] header = new byte[8];
        for (int group = 0; group < 4; group++) {
            char rule = groups.charAt(group);
            if (Character.isDigit(rule)) {
                header[group] = 0x10;
                header[4 + group] = (byte) (rule - '0');
            } else if (rule == 'A') {
                header[group] = 0x1F;
            }
        }
        return header;
    }
}
