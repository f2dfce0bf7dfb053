package org.cardwright.engine.desk.tesc;

import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.CardState;
import org.cardwright.engine.desk.model.DeskRules;
import org.cardwright.engine.desk.model.Draft;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.desk.model.Snapshot;
import org.cardwright.engine.desk.model.Step;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Seal;
import org.cardwright.profiles.field.RecordData;
import org.cardwright.profiles.field.RecordLayout;

/** A renewal writes a later expiry into the token, and seals it again. */
final class TescRules implements DeskRules {
    private static final Texts TEXTS = Texts.of(TescRules.class);
    private static final String EXPIRY = "token.expiry";

    private final BoundProfile profile;
    private final Map<String, RecordLayout> parts;
    private final Supplier<CardSealer> sealer;

    TescRules(BoundProfile profile, Map<String, RecordLayout> parts, Supplier<CardSealer> sealer) {
        this.profile = profile;
        this.parts = parts;
        this.sealer = sealer;
    }

    @Override
    public Summary summary(Snapshot card, Instant now) {
        RecordData token = record(card, EXPIRY);
        Optional<LocalDate> expiry = token.date(EXPIRY);
        boolean blocked = record(card, "last-validation.blocked").number("last-validation.blocked") == 1;
        Set<Action> actions = blocked ? Set.of() : Set.of(Action.RENEW);
        Product product = new Product(
                "token",
                TEXTS.get("token"),
                expiry.filter(today(now)::isAfter).isPresent() ? Product.Status.EXPIRED : Product.Status.ACTIVE,
                new Quantity(0, Quantity.Unit.NONE),
                expiry,
                actions);
        return new Summary(
                Optional.of(new Serial(token.number("token.user"))),
                blocked ? CardState.BLOCKED : CardState.ACTIVE,
                expiry,
                Holder.NONE,
                Optional.empty(),
                List.of(product),
                List.of(),
                actions);
    }

    @Override
    public Set<Holder.Part> holderParts() {
        return Set.of();
    }

    @Override
    public List<String> categories() {
        return List.of();
    }

    @Override
    public void apply(Draft draft, Request request) {
        if (request.amount() != 0) {
            throw TEXTS.badInput("noValue");
        }
        requireGenuine(draft.card());
        LocalDate today = today(draft.time());
        LocalDate until = request.until().orElseGet(() -> today.plus(Period.parse(profile.parameter("validity"))));
        if (until.isBefore(today)) {
            throw TEXTS.badInput("token.untilPast", until);
        }
        put(draft, EXPIRY, record(draft.card(), EXPIRY).with(EXPIRY, until));
        for (Seal seal : profile.seals()) {
            put(
                    draft,
                    seal.field(),
                    record(draft.card(), seal.field())
                            .with(
                                    seal.field(),
                                    sealer.get().make(seal, draft.card().uid(), message(draft.card(), seal))));
            seal.versionField()
                    .ifPresent(field -> put(
                            draft,
                            field,
                            record(draft.card(), field).with(field, seal.key().version())));
        }
    }

    @Override
    public List<Step> steps(Draft draft) {
        return draft.stepForEachChange();
    }

    /** Sealing a token that someone has altered would make it genuine. */
    private void requireGenuine(Snapshot card) {
        for (Seal seal : profile.seals()) {
            if (!seal.isSignature()) {
                int version = seal.versionField()
                        .map(field -> (int) record(card, field).number(field))
                        .orElse(seal.key().version());
                Seal then = new Seal(
                        seal.field(),
                        seal.length(),
                        seal.key().withVersion(version),
                        seal.over(),
                        seal.hash(),
                        seal.versionField(),
                        seal.publicKey(),
                        seal.diversification());
                if (!MessageDigest.isEqual(
                        sealer.get().make(then, card.uid(), message(card, seal)),
                        record(card, seal.field()).bytes(seal.field()))) {
                    throw TEXTS.checkFailed("mac.wrong");
                }
            }
        }
    }

    private byte[] message(Snapshot card, Seal seal) {
        RecordData token = record(card, EXPIRY);
        return Bytes.concat(seal.over().stream()
                .flatMap(part -> part.equals(Seal.UID)
                        ? Stream.of(card.uid().bytes())
                        : token.layout().fields().stream()
                                .filter(field -> field.name().startsWith(part + "."))
                                .map(field -> token.bytes(field.name())))
                .toArray(byte[][]::new));
    }

    private String partOf(String field) {
        return parts.entrySet().stream()
                .filter(part -> part.getValue().has(field))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    private RecordData record(Snapshot card, String field) {
        String part = partOf(field);
        return Objects.requireNonNull(parts.get(part)).decode(card.part(part).toArray());
    }

    private void put(Draft draft, String field, RecordData content) {
        draft.put(partOf(field), content.bytes());
    }

    private LocalDate today(Instant now) {
        return LocalDate.ofInstant(now, profile.timeZone());
    }
}
