package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_SHA256_HMAC;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;

/** What trying has shown of one token. It outlasts a lost connection. */
final class TokenHabits {
    private static final Texts TEXTS = Texts.of(TokenHabits.class);

    final Map<KeyAlgorithm, KeyCreation.Way> imports = new ConcurrentHashMap<>();
    final Map<KeyAlgorithm, KeyCreation.Way> generations = new ConcurrentHashMap<>();
    volatile boolean directCiphers;
    volatile boolean lacksCbc;
    volatile int largestCall = Integer.MAX_VALUE;

    /** Each way in which the station departs from its first choice. */
    List<Message> adaptations() {
        List<Message> found = new ArrayList<>();
        for (ImportMethod method : ImportMethod.values()) {
            List<String> kinds = kinds(imports, way -> way.method() == method);
            if (method != ImportMethod.CLEAR && !kinds.isEmpty()) {
                found.add(TEXTS.get("habit.unwrap", method.title(), kinds));
            }
        }
        if (anyWay(way -> way.form().attributes() != KeyTemplates.Attributes.ALL)) {
            found.add(TEXTS.get("habit.attributes"));
        }
        if (anyWay(way -> way.form().keyType() == CKK_SHA256_HMAC)) {
            found.add(TEXTS.get("habit.hmacType"));
        }
        if (directCiphers) {
            found.add(TEXTS.get("habit.direct"));
        }
        if (lacksCbc) {
            found.add(TEXTS.get("habit.noCbc"));
        }
        if (largestCall != Integer.MAX_VALUE) {
            found.add(TEXTS.get("habit.largestCall", largestCall));
        }
        return found;
    }

    private boolean anyWay(Predicate<KeyCreation.Way> test) {
        return !kinds(imports, test).isEmpty() || !kinds(generations, test).isEmpty();
    }

    private static List<String> kinds(Map<KeyAlgorithm, KeyCreation.Way> ways, Predicate<KeyCreation.Way> test) {
        return ways.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .map(KeyAlgorithm::id)
                .toList();
    }
}
