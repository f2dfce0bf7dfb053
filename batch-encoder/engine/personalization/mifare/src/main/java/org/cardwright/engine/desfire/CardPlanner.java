package org.cardwright.engine.desfire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.desfire.Status;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.ApplicationImage;
import org.cardwright.profiles.desfire.CardConfiguration;
import org.cardwright.profiles.desfire.DesfireImage;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.MemoryEstimate;

/** Looks at a card, writing nothing, and plans the way from there to its image. */
final class CardPlanner {
    private static final Texts TEXTS = Texts.of(CardPlanner.class);

    private final DesfireSession session;
    private final DesfireImage image;
    private final DesfireLayout layout;
    private final Plan plan = new Plan();
    private final Map<Integer, ApplicationState> found = new HashMap<>();

    CardPlanner(DesfireSession session, DesfireImage image) {
        this.session = session;
        this.image = image;
        this.layout = image.layout();
    }

    /** With {@code resumed}, this station has begun the card before. */
    Plan plan(boolean resumed) throws CardException, Rejection {
        CardLevelState cardLevel = CardLevelState.survey(session, layout, resumed);
        List<ApplicationImage> missing = new ArrayList<>();
        for (ApplicationImage application : image.applications()) {
            int aid = application.application().aid();
            Optional<List<Integer>> listed = cardLevel.applications();
            if (listed.isPresent() ? listed.get().contains(aid) : DesfireSession.selects(session.card(), aid)) {
                found.put(aid, ApplicationSurvey.take(session, application));
            } else {
                missing.add(application);
            }
        }
        if (!missing.isEmpty()) {
            requireRoom(cardLevel, missing);
        }
        missing.forEach(application -> planCreation(application.application(), cardLevel.masterKey()));
        planConfiguration();
        planCardLevel(cardLevel);
        planApplications(resumed);
        return plan;
    }

    /**
     * The same for a card that has just been written, which should need nothing. It starts in the application where the
     * writing ended, and leaves the card level of a shared card unread, since that is not ours.
     */
    Plan planAfterWriting() throws CardException, Rejection {
        for (int i = image.applications().size() - 1; i >= 0; i--) {
            ApplicationImage application = image.applications().get(i);
            found.put(application.application().aid(), ApplicationSurvey.take(session, application));
        }
        if (!layout.sharesCard()) {
            planCardLevel(CardLevelState.surveyOwn(session, layout, true));
        }
        planApplications(true);
        return plan;
    }

    private void requireRoom(CardLevelState cardLevel, List<ApplicationImage> missing) throws CardException, Rejection {
        if (cardLevel.knownToForbidCreation()) {
            throw CardLevelState.foreign(layout);
        }
        int present = cardLevel.applications().map(List::size).orElse(0);
        if (!session.met().version().speaksEv2() && present + missing.size() > Desfire.MAX_APPLICATIONS) {
            throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, TEXTS.get("memory.applications", present));
        }
        int needed = MemoryEstimate.of(new DesfireImage(layout, missing)).bytes();
        int free = session.in(Desfire.CARD_LEVEL).freeMemory();
        if (free < needed) {
            throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, TEXTS.get("memory.short", free, needed));
        }
    }

    private void planCreation(Application application, Optional<CardKey> masterKey) {
        KeySettings open = ApplicationState.created(application).settings();
        plan.add(TEXTS.get("subject.application", application.name()), at -> {
            Desfire card = masterKey.isPresent()
                    ? at.under(Desfire.CARD_LEVEL, 0, masterKey.get())
                    : at.in(Desfire.CARD_LEVEL);
            try {
                if (application.isoId().isPresent()) {
                    card.createApplication(
                            application.aid(),
                            open,
                            application.isoId().getAsInt(),
                            application.isoName(),
                            application.hasIsoFileIds());
                } else {
                    card.createApplication(application.aid(), open);
                }
            } catch (CardRefusedException refusal) {
                // A card that hides its settings says only now that it wants its master key.
                if (Status.deniesAccess(refusal)) {
                    throw CardLevelState.foreign(layout);
                }
                throw refusal;
            }
        });
    }

    /**
     * No command reads the configuration, so it is sent on every attempt. The flags are the very last write, and a card
     * that hides its UID has had them.
     */
    private void planConfiguration() {
        if (layout.cardLevel().isEmpty() || session.met().hidesUid()) {
            return;
        }
        CardConfiguration wanted = layout.configuration();
        CardKey ours = ChipTerms.key(layout.cardLevel().get().masterKey());
        Message subject = TEXTS.get("subject.configuration");
        if (wanted.formatDisabled() || wanted.randomUid()) {
            plan.addIrreversible(
                    subject,
                    at -> at.under(Desfire.CARD_LEVEL, 0, ours)
                            .setConfiguration(wanted.formatDisabled(), wanted.randomUid()));
        }
        if (wanted.ats().length() > 0) {
            plan.addIrreversible(
                    subject, at -> at.under(Desfire.CARD_LEVEL, 0, ours).setAts(wanted.ats()));
        }
    }

    private void planCardLevel(CardLevelState state) throws Rejection {
        if (layout.cardLevel().isEmpty()) {
            return;
        }
        CardKey onCard = state.masterKey().orElseThrow();
        CardKey ours = ChipTerms.key(layout.cardLevel().get().masterKey());
        KeySettings settings = state.settings().orElseThrow();
        KeySettings wanted = settings.withFlags(layout.cardLevel().get().settings());
        if (!settings.equals(wanted)) {
            Message subject = TEXTS.get("subject.cardSettings");
            if (!settings.changeable()) {
                throw ApplicationPlanner.frozen(subject);
            }
            if (wanted.irreversible()) {
                plan.addIrreversible(
                        subject, at -> at.under(Desfire.CARD_LEVEL, 0, ours).changeKeySettings(wanted.flags()));
            } else {
                plan.add(subject, at -> at.under(Desfire.CARD_LEVEL, 0, onCard).changeKeySettings(wanted.flags()));
            }
        }
        if (!onCard.equals(ours)) {
            Message subject = TEXTS.get("subject.cardKey");
            if (settings.changerOf(0).isEmpty()) {
                throw ApplicationPlanner.frozen(subject);
            }
            plan.add(subject, at -> {
                at.under(Desfire.CARD_LEVEL, 0, onCard).changeKey(0, onCard, ours);
                at.cardRekeyed();
            });
        }
    }

    private void planApplications(boolean resumed) throws Rejection {
        for (ApplicationImage wanted : image.applications()) {
            ApplicationState state = found.get(wanted.application().aid());
            new ApplicationPlanner(plan, wanted, state == null ? ApplicationState.created(wanted.application()) : state)
                    .plan(resumed);
        }
    }
}
