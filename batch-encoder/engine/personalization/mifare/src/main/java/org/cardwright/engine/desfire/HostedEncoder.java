package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.DesfireImage;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.jspecify.annotations.Nullable;

/**
 * Adds applications to cards of another scheme. Where such a card takes a new application only under its master key, and
 * that key is one of this station's profiles', the vault derives it for the attempt. It is used, and never changed.
 */
final class HostedEncoder implements Encoder {
    private static final String SLOT = "host";

    private final ChipContext context;
    private final List<KeySlot> hostKeys;
    private final OriginalityRule originality;

    HostedEncoder(ChipContext context) {
        this.context = context;
        this.originality = context.originalityRule();
        this.hostKeys = context.profilesForReading(Chip.DESFIRE).stream()
                .flatMap(profile -> profile.layout(DesfireLayout.class).cardLevel().stream())
                .map(level -> level.masterKey().slot())
                .map(slot -> new KeySlot(SLOT, slot.master(), slot.diversification(), false))
                .toList();
    }

    @Override
    public Candidate meet(CardLink link) throws CardException, Rejection {
        Desfire card = new Desfire(link);
        MetCard met = Identification.claimed(link, card, UidRecognition.Attempt.NONE);
        return new HostedCandidate(card, new DesfireCandidate(card, link, met, KeyHolders.IN_MEMORY, originality));
    }

    private final class HostedCandidate implements Candidate {
        private final Desfire card;
        private final DesfireCandidate inner;
        private final List<CardKeys> derived = new ArrayList<>();
        private @Nullable CardJob hosted;

        HostedCandidate(Desfire card, DesfireCandidate inner) {
            this.card = card;
            this.inner = inner;
        }

        @Override
        public Uid uid() {
            return inner.uid();
        }

        @Override
        public void inspect(CardJob job) throws CardException, Rejection {
            inner.requireSuitableChip(job);
            Optional<KeySettings> settings = DesfireSession.ifAllowed(card::keySettings);
            hosted = settings.filter(KeySettings::freeCreation).isPresent() ? job : withHostKey(job);
            settings.ifPresent(inner.session(hosted)::rememberCardSettings);
            inner.survey(hosted);
        }

        @Override
        public void write(CardJob job) throws CardException, Rejection {
            inner.write(Objects.requireNonNullElse(hosted, job));
        }

        @Override
        public void verify(CardJob job) throws CardException, Rejection {
            inner.verify(Objects.requireNonNullElse(hosted, job));
        }

        @Override
        public void close() {
            inner.close();
            derived.forEach(CardKeys::close);
        }

        private CardJob withHostKey(CardJob job) throws CardException {
            Optional<Integer> version = DesfireSession.ifAllowed(() -> card.keyVersion(0));
            for (KeySlot candidate : hostKeys) {
                KeySlot slot = version.map(candidate::withVersion).orElse(candidate);
                Optional<CardKeys> keys = keysWith(slot, job);
                if (keys.isPresent() && card.tryKey(0, ChipTerms.transportKey(slot), new ClearKeys(keys.get()))) {
                    DesfireImage image = job.image(DesfireImage.class);
                    DesfireLayout layout = new DesfireLayout(
                            Optional.empty(),
                            Optional.of(slot),
                            image.layout().applications(),
                            image.layout().messaging(),
                            image.layout().originalityRequired());
                    return new CardJob(
                            job.data(),
                            new DesfireImage(layout, image.applications()),
                            keys.get(),
                            job.resumed(),
                            job.notes());
                }
            }
            return job;
        }

        /** A copy of the job's keys, and that one; empty if the vault lacks its master. */
        private Optional<CardKeys> keysWith(KeySlot slot, CardJob job) {
            if (!context.hasMasterKey(slot.master().id())) {
                return Optional.empty();
            }
            Map<String, Secret> keys = new HashMap<>();
            keys.put(SLOT, context.derive(List.of(slot.derivation(uid()))).get(0));
            job.keys()
                    .slots()
                    .forEach(name -> keys.put(name, job.keys().get(name).copy()));
            CardKeys joined = new CardKeys(keys);
            derived.add(joined);
            return Optional.of(joined);
        }
    }
}
