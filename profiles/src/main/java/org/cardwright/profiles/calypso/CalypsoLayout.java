package org.cardwright.profiles.calypso;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.common.Texts;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Layout;

/**
 * The structure of a scheme's Calypso cards.
 *
 * @param applications of all variants together
 * @param deliveryKey key 1 of every application as the maker delivers it
 */
public record CalypsoLayout(List<CalypsoApplication> applications, CalypsoKey deliveryKey) implements Layout {
    public CalypsoApplication application(String name) {
        return applications.stream()
                .filter(application -> application.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Texts.of(CalypsoLayout.class).badInput("absent", name));
    }

    /** The flag columns, such as {@code staff}, that make variants. */
    public List<String> flags() {
        return applications.stream()
                .flatMap(application -> Stream.concat(
                        Stream.of(application.presence()),
                        application.files().stream().map(CalypsoFile::presence)))
                .flatMap(Presence::flags)
                .distinct()
                .toList();
    }

    public Set<String> flagsSetIn(Map<String, String> columns) {
        return flags().stream().filter(flag -> "true".equals(columns.get(flag))).collect(Collectors.toSet());
    }

    /** The applications and files of a card for which just these flags are set. */
    public List<CalypsoApplication> variant(Set<String> flags) {
        return applications.stream()
                .filter(application -> application.presence().holdsFor(flags))
                .map(application -> application.variant(flags))
                .toList();
    }

    /** None: a SAM diversifies the keys, and no card key enters the station. */
    @Override
    public List<KeySlot> keySlots() {
        return List.of();
    }

    @Override
    public CalypsoImage image(CardData card) {
        return new CalypsoImage(variant(flagsSetIn(card.columns())).stream()
                .map(application -> new CalypsoImage.Directory(
                        application,
                        application.files().stream()
                                .map(file -> file.image(card))
                                .toList()))
                .toList());
    }
}
