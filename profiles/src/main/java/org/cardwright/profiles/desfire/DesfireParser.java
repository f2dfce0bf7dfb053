package org.cardwright.profiles.desfire;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.OriginalityKey;
import org.cardwright.profiles.Scope;
import org.cardwright.profiles.yaml.YamlNode;

/** Reads the {@code layout} of a {@code desfire} profile. */
public final class DesfireParser {
    private static final Texts TEXTS = Texts.of(DesfireParser.class);

    /** EV2 and EV3 are limited only by their memory, which holds fewer than this. */
    private static final int MAX_APPLICATIONS = 64;

    private static final int MAX_ISO_NAME = 16;

    private final Scope scope;
    private final KeyParser keys;
    private final DesfireLayout.Messaging messaging;
    private final Set<String> names = new HashSet<>();
    private final Set<Integer> aids = new HashSet<>();
    private final Set<Integer> isoIds = new HashSet<>();

    private DesfireParser(YamlNode layout, Scope scope) {
        this.scope = scope;
        this.keys = new KeyParser(scope, layout.get("diversification"));
        this.messaging = layout.get("messaging").choice(DesfireLayout.Messaging.EV1);
    }

    public static DesfireLayout parse(YamlNode layout, Scope scope) {
        DesfireParser parser = new DesfireParser(layout, scope);
        YamlNode list = layout.get("applications").required();
        List<YamlNode> applications = list.items();
        if (applications.isEmpty() || applications.size() > MAX_APPLICATIONS) {
            list.error(TEXTS.get("count", MAX_APPLICATIONS));
        }
        DesfireLayout parsed = new DesfireLayout(
                layout.get("card").optional(parser::cardLevel),
                layout.get("transport-key").optional(parser.keys::transportKey),
                applications.stream()
                        .limit(MAX_APPLICATIONS)
                        .map(parser::application)
                        .toList(),
                parser.messaging,
                OriginalityKey.isRequired(layout));
        if (!layout.anyErrors()
                && parsed.configuration().randomUid()
                && parsed.recognitionKey().isEmpty()) {
            layout.get("card").get("random-uid").error(TEXTS.get("randomUid.unrecognisable"));
        }
        if (!layout.anyErrors()) {
            if (parsed.sharesCard()) {
                layout.note(TEXTS.get("sharesCard"));
            }
            if (parsed.needsEv2()) {
                layout.note(TEXTS.get("needsEv2"));
            }
            MemoryEstimate.of(parsed).report(layout);
        }
        return parsed;
    }

    private DesfireLayout.CardLevel cardLevel(YamlNode card) {
        DesfireKey masterKey = keys.cardMasterKey(card.get("master-key").required());
        checkMessaging(card.get("master-key"), masterKey.algorithm());
        return new DesfireLayout.CardLevel(
                masterKey, KeySettings.ofCard(card.get("settings")), CardConfiguration.read(card));
    }

    private void checkMessaging(YamlNode key, KeyAlgorithm algorithm) {
        if (messaging == DesfireLayout.Messaging.EV2 && algorithm != KeyAlgorithm.AES128) {
            key.error(TEXTS.get("messaging.aes", algorithm.id()));
        }
    }

    private Application application(YamlNode node) {
        String name = node.get("name").text();
        node.get("name").requireUnique(name, names);
        int aid = node.get("aid").hexNumber(3);
        if (aid == 0) {
            node.get("aid").error(TEXTS.get("aid.zero"));
        }
        node.get("aid").requireUnique(aid, aids);
        OptionalInt isoId = FileParser.isoId(node.get("iso-id"), isoIds);
        YamlNode isoName = node.get("iso-name");
        if (isoName.isPresent()) {
            node.get("iso-id").required();
        }
        List<DesfireKey> applicationKeys = keys.applicationKeys(node.get("keys").required(), name, aid);
        applicationKeys.stream().limit(1).forEach(key -> checkMessaging(node.get("keys"), key.algorithm()));
        FileParser files = new FileParser(scope, applicationKeys.size(), isoId);
        YamlNode transactionMac = node.get("transaction-mac");
        if (transactionMac.isPresent() && messaging != DesfireLayout.Messaging.EV2) {
            transactionMac.error(TEXTS.get("transactionMac.messaging"));
        }
        return new Application(
                name,
                aid,
                isoId,
                isoName.optional(hex -> hex.hex(1, MAX_ISO_NAME)).orElse(Bytes.EMPTY),
                applicationKeys.isEmpty()
                        ? KeyAlgorithm.AES128
                        : applicationKeys.get(0).algorithm(),
                KeySettings.ofApplication(node.get("settings"), applicationKeys.size()),
                applicationKeys,
                files.files(node.get("files")),
                transactionMac.optional(file -> files.transactionMac(
                        file, keys.transactionMacKey(file.get("key").required(), name, aid))));
    }
}
