package org.cardwright.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Texts TEXTS = Texts.of(Message.class);

    @Test
    void nestedMessagesFollowTheLanguage() {
        Message message = TEXTS.get("actor.lacksRole", "sample", List.of(Role.AUDITOR.title(), Role.OFFICER.title()));

        assertThat(message.toString()).endsWith("roles: auditor, officer.");
        assertThat(message.in(Locale.forLanguageTag("pt-BR"))).endsWith("papéis: auditor, oficial.");
    }

    @Test
    void aTextIsFoundInTheNearestBundleAbove() {
        String below = "org.cardwright.common.no.such.messages";

        assertThat(new Message(below, "role.officer", List.of()).in(Locale.forLanguageTag("pt-BR")))
                .isEqualTo("oficial");
        assertThatThrownBy(new Message(below, "no.such.key", List.of())::toString)
                .isInstanceOf(MissingResourceException.class);
    }

    @Test
    void argumentsAreNeverReadAsPatterns() {
        assertThat(Message.verbatim("{0} $1 \\ '")).hasToString("{0} $1 \\ '");
    }
}
