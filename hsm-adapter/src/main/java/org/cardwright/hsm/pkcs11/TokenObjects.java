package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ALWAYS_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DECRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_DERIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_POINT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ENCRYPT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_KEY_TYPE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_LABEL;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_LOCAL;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODIFIABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_MODULUS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_NEVER_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PRIVATE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_PUBLIC_EXPONENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SIGN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_UNWRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE_LEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_WRAP;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES2;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES3;

import java.math.BigInteger;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyInfo.Attribute;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.KeyPairs;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * Finds and destroys keys by direct calls, on one session. SunPKCS11's key store would delete a key to replace
 * it, drop attributes and refuse a private key that has no certificate.
 */
final class TokenObjects {
    private static final Texts TEXTS = Texts.of(TokenObjects.class);
    private static final Map<Attribute, Long> ATTRIBUTES = Map.ofEntries(
            Map.entry(Attribute.PRIVATE, CKA_PRIVATE),
            Map.entry(Attribute.SENSITIVE, CKA_SENSITIVE),
            Map.entry(Attribute.EXTRACTABLE, CKA_EXTRACTABLE),
            Map.entry(Attribute.MODIFIABLE, CKA_MODIFIABLE),
            Map.entry(Attribute.LOCAL, CKA_LOCAL),
            Map.entry(Attribute.ALWAYS_SENSITIVE, CKA_ALWAYS_SENSITIVE),
            Map.entry(Attribute.NEVER_EXTRACTABLE, CKA_NEVER_EXTRACTABLE),
            Map.entry(Attribute.ENCRYPT, CKA_ENCRYPT),
            Map.entry(Attribute.DECRYPT, CKA_DECRYPT),
            Map.entry(Attribute.SIGN, CKA_SIGN),
            Map.entry(Attribute.WRAP, CKA_WRAP),
            Map.entry(Attribute.UNWRAP, CKA_UNWRAP),
            Map.entry(Attribute.DERIVE, CKA_DERIVE));

    /** A secret or private key, with its label on the token and its handle in this session's generation. */
    record Found(KeyInfo info, String label, long keyType, long handle) {
        /** SunPKCS11 knows some key types only, and would take another program's label as it finds it. */
        boolean suitsProvider() {
            return label.equals(info.id().toString())
                    && keyType == KeyTemplates.keyTypes(info.algorithm()).get(0);
        }
    }

    private record Stored(String label, KeyAlgorithm algorithm, long keyType, long handle) {}

    private final Session session;

    TokenObjects(Session session) {
        this.session = session;
    }

    /** Objects whose labels are not key names belong to other programs, and are left out. */
    List<Found> all() throws PKCS11Exception {
        List<Found> found = new ArrayList<>();
        synchronized (session) {
            for (Stored key : search(null, label -> KeyNames.parse(label).isPresent())) {
                found.add(named(KeyNames.parse(key.label()).orElseThrow(), key));
            }
        }
        return found;
    }

    /** Every key of a kind that a vault knows, whatever its label. */
    List<ForeignKey> everyKey() throws PKCS11Exception {
        synchronized (session) {
            return search(null, label -> !label.isEmpty()).stream()
                    .map(key -> new ForeignKey(key.label(), key.algorithm()))
                    .toList();
        }
    }

    Optional<Found> find(KeyId id, @Nullable ForeignKey adopted) throws PKCS11Exception {
        String label = adopted == null ? id.toString() : adopted.label();
        synchronized (session) {
            List<Stored> found = search(label, label::equals);
            if (found.size() > 1) {
                throw TEXTS.notReady("key.twice", label);
            }
            if (found.isEmpty()) {
                return Optional.empty();
            }
            Stored key = found.get(0);
            // Only its owner can say that a three-key object holds K1, K2, K1.
            boolean twoKey = adopted != null && adopted.algorithm() == KeyAlgorithm.TDES2 && key.keyType() == CKK_DES3;
            return Optional.of(
                    named(id, twoKey ? new Stored(label, KeyAlgorithm.TDES2, key.keyType(), key.handle()) : key));
        }
    }

    void destroy(Found key) throws PKCS11Exception {
        synchronized (session) {
            session.destroyObject(key.handle());
            destroyPublicHalf(key.label());
        }
    }

    /** Empty for a key that the token keeps secret. A two-key TDES key comes without its repeated third part. */
    Optional<Secret> value(Found key) throws PKCS11Exception {
        byte[] stored;
        synchronized (session) {
            stored = session.getAttrValues(key.handle(), CKA_VALUE).value();
        }
        if (stored == null) {
            return Optional.empty();
        }
        try (Secret value = Secret.owning(stored)) {
            int length = key.info().algorithm().keyLength();
            return value.length() < length
                    ? Optional.empty()
                    : Optional.of(Secret.owning(Arrays.copyOf(value.expose(), length)));
        }
    }

    Optional<PublicKey> publicKey(Found key) throws PKCS11Exception {
        KeyAlgorithm algorithm = key.info().algorithm();
        synchronized (session) {
            long[] halves = publicHalves(key.label());
            if (halves.length != 1) {
                return Optional.empty();
            }
            if (algorithm == KeyAlgorithm.RSA2048) {
                AttributeVector rsa = session.getAttrValues(halves[0], CKA_MODULUS, CKA_PUBLIC_EXPONENT);
                return Optional.of(KeyPairs.rsaPublicKey(rsa.modulus(), rsa.publicExponent()));
            }
            byte[] point = session.getAttrValues(halves[0], CKA_EC_POINT).ecPoint();
            return Optional.of(KeyPairs.ecPublicKey(algorithm, KeyTemplates.point(algorithm, point)));
        }
    }

    /** The caller holds the session's lock. */
    void destroyPublicHalf(String label) throws PKCS11Exception {
        for (long handle : publicHalves(label)) {
            session.destroyObject(handle);
        }
    }

    private long[] publicHalves(String label) throws PKCS11Exception {
        return session.findAllObjectsSingle(AttributeVector.newPublicKey().label(label));
    }

    private Found named(KeyId id, Stored key) throws PKCS11Exception {
        return new Found(
                new KeyInfo(id, key.algorithm(), attributes(key.handle())), key.label(), key.keyType(), key.handle());
    }

    private List<Stored> search(@Nullable String label, Predicate<String> wanted) throws PKCS11Exception {
        List<Stored> found = new ArrayList<>();
        for (AttributeVector template : List.of(AttributeVector.newSecretKey(), AttributeVector.newPrivateKey())) {
            template.token(true);
            for (long handle : session.findAllObjectsSingle(label == null ? template : template.label(label))) {
                AttributeVector names = session.getAttrValues(handle, CKA_LABEL, CKA_ID, CKA_KEY_TYPE);
                if (names.label() != null && names.keyType() != null && wanted.test(names.label())) {
                    algorithm(handle, names)
                            .ifPresent(algorithm ->
                                    found.add(new Stored(names.label(), algorithm, names.keyType(), handle)));
                }
            }
        }
        return found;
    }

    /** Ours say what they are in CKA_ID; another tool's key is told by its size. */
    private Optional<KeyAlgorithm> algorithm(long handle, AttributeVector names) throws PKCS11Exception {
        List<KeyAlgorithm> candidates = Arrays.stream(KeyAlgorithm.values())
                .filter(each -> KeyTemplates.keyTypes(each).contains(names.keyType()))
                .toList();
        Optional<KeyId> id = KeyNames.parse(names.label());
        for (KeyAlgorithm candidate : candidates) {
            if (id.isPresent() && Arrays.equals(names.id(), KeyTemplates.objectId(id.get(), candidate))) {
                return Optional.of(candidate);
            }
        }
        for (KeyAlgorithm candidate : candidates) {
            if (hasSizeOf(handle, names.keyType(), candidate)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    private boolean hasSizeOf(long handle, long keyType, KeyAlgorithm algorithm) throws PKCS11Exception {
        return switch (algorithm) {
            case TDES2 -> keyType == CKK_DES2;
            case TDES3 -> true;
            case RSA2048 -> {
                BigInteger modulus = session.getAttrValues(handle, CKA_MODULUS).modulus();
                yield modulus != null && modulus.bitLength() == KeyPairs.RSA_BITS;
            }
            case EC_P256, EC_SECP160R1 ->
                Arrays.equals(session.getAttrValues(handle, CKA_EC_PARAMS).ecParams(), KeyPairs.curveId(algorithm));
            case AES128, AES192, AES256, HMAC_SHA256 ->
                Objects.equals(session.getAttrValues(handle, CKA_VALUE_LEN).valueLen(), algorithm.keyLength());
        };
    }

    private Set<Attribute> attributes(long handle) throws PKCS11Exception {
        AttributeVector read = session.getAttrValues(handle, new ArrayList<>(ATTRIBUTES.values()));
        return ATTRIBUTES.entrySet().stream()
                .filter(each -> Boolean.TRUE.equals(read.getBooleanAttrValue(each.getValue())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
