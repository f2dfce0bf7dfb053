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
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_DES3_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_ECDSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_GENERIC_SECRET_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS_KEY_PAIR_GEN;

import java.security.PublicKey;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyInfo.Attribute;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.cipher.Tdes;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.KeyPairTemplate;
import org.xipki.pkcs11.wrapper.Mechanism;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * Finds, makes and destroys keys by direct calls, on one session. SunPKCS11's key store would delete a key to replace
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

    /** A secret or private key, and its handle in this session's generation. */
    record Found(KeyInfo info, long handle) {}

    private final Session session;

    TokenObjects(Session session) {
        this.session = session;
    }

    /** Objects whose labels are not key names belong to other programs, and are left out. */
    synchronized List<Found> all() throws PKCS11Exception {
        return search(AttributeVector.newSecretKey(), AttributeVector.newPrivateKey());
    }

    synchronized Optional<Found> find(KeyId id) throws PKCS11Exception {
        List<Found> found = search(
                AttributeVector.newSecretKey().label(id.toString()),
                AttributeVector.newPrivateKey().label(id.toString()));
        if (found.size() > 1) {
            throw TEXTS.notReady("key.twice", id);
        }
        return found.stream().findFirst();
    }

    synchronized void store(KeyId id, ClearKey key) throws PKCS11Exception {
        KeyAlgorithm algorithm = key.algorithm();
        if (algorithm.isKeyPair()) {
            // A pair counts once its private half is there, so that half comes last.
            destroyPublicHalf(id);
            session.createObject(KeyTemplates.publicKey(id, algorithm, key.publicKey()));
            session.createObject(KeyTemplates.privateKey(id, algorithm, key.privateKey()));
        } else if (Tdes.is(algorithm)) {
            // SunPKCS11 cannot load a CKK_DES2 object.
            try (Secret three = Tdes.asThreeKeys(key.material());
                    Secret value = Tdes.withOddParity(three)) {
                session.createObject(KeyTemplates.secretKey(id, algorithm).value(value.expose()));
            }
        } else {
            session.createObject(
                    KeyTemplates.secretKey(id, algorithm).value(key.material().expose()));
        }
    }

    synchronized void generate(KeyId id, KeyAlgorithm algorithm) throws PKCS11Exception {
        switch (algorithm) {
            case AES128, AES192, AES256, HMAC_SHA256 ->
                session.generateKey(
                        new Mechanism(algorithm.blockLength() > 0 ? CKM_AES_KEY_GEN : CKM_GENERIC_SECRET_KEY_GEN),
                        KeyTemplates.secretKey(id, algorithm).valueLen(algorithm.keyLength()));
            case TDES3 -> session.generateKey(new Mechanism(CKM_DES3_KEY_GEN), KeyTemplates.secretKey(id, algorithm));
            case TDES2 -> {
                // No mechanism makes K1, K2, K1.
                try (ClearKey key = ClearKey.random(algorithm)) {
                    store(id, key);
                }
            }
            case RSA2048 ->
                generatePair(
                        id,
                        algorithm,
                        CKM_RSA_PKCS_KEY_PAIR_GEN,
                        KeyTemplates.publicKey(id, algorithm)
                                .modulusBits(KeyPairs.RSA_BITS)
                                .publicExponent(RSAKeyGenParameterSpec.F4));
            case EC_P256, EC_SECP160R1 ->
                generatePair(
                        id,
                        algorithm,
                        CKM_EC_KEY_PAIR_GEN,
                        KeyTemplates.publicKey(id, algorithm).ecParams(KeyPairs.curveId(algorithm)));
        }
    }

    /** Empty for a key that the token keeps secret. A two-key TDES key comes without its repeated third part. */
    synchronized Optional<Secret> value(Found key) throws PKCS11Exception {
        byte[] stored = session.getAttrValues(key.handle(), CKA_VALUE).value();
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

    synchronized void destroy(Found key) throws PKCS11Exception {
        session.destroyObject(key.handle());
        destroyPublicHalf(key.info().id());
    }

    synchronized byte[] sign(Found key, Hash hash, byte[] message) throws PKCS11Exception {
        return key.info().algorithm() == KeyAlgorithm.RSA2048
                ? session.signSingle(new Mechanism(CKM_RSA_PKCS), key.handle(), hash.digestInfo(message))
                : session.signSingle(new Mechanism(CKM_ECDSA), key.handle(), hash.digest(message));
    }

    synchronized Optional<PublicKey> publicKey(KeyInfo key) throws PKCS11Exception {
        long[] halves = publicHalves(key.id());
        if (halves.length != 1) {
            return Optional.empty();
        }
        if (key.algorithm() == KeyAlgorithm.RSA2048) {
            AttributeVector rsa = session.getAttrValues(halves[0], CKA_MODULUS, CKA_PUBLIC_EXPONENT);
            return Optional.of(KeyPairs.rsaPublicKey(rsa.modulus(), rsa.publicExponent()));
        }
        byte[] point = session.getAttrValues(halves[0], CKA_EC_POINT).ecPoint();
        return Optional.of(KeyPairs.ecPublicKey(key.algorithm(), KeyTemplates.point(key.algorithm(), point)));
    }

    private void generatePair(KeyId id, KeyAlgorithm algorithm, long mechanism, AttributeVector publicHalf)
            throws PKCS11Exception {
        destroyPublicHalf(id);
        session.generateKeyPair(
                new Mechanism(mechanism), new KeyPairTemplate(KeyTemplates.privateKey(id, algorithm), publicHalf));
    }

    private void destroyPublicHalf(KeyId id) throws PKCS11Exception {
        for (long handle : publicHalves(id)) {
            session.destroyObject(handle);
        }
    }

    private long[] publicHalves(KeyId id) throws PKCS11Exception {
        return session.findAllObjectsSingle(AttributeVector.newPublicKey().label(id.toString()));
    }

    private List<Found> search(AttributeVector... templates) throws PKCS11Exception {
        List<Found> found = new ArrayList<>();
        for (AttributeVector template : templates) {
            for (long handle : session.findAllObjectsSingle(template)) {
                AttributeVector names = session.getAttrValues(handle, CKA_LABEL, CKA_ID, CKA_KEY_TYPE);
                Optional<KeyId> id = Optional.ofNullable(names.label()).flatMap(KeyNames::parse);
                Optional<KeyAlgorithm> algorithm = id.isEmpty() ? Optional.empty() : algorithm(handle, id.get(), names);
                if (algorithm.isPresent()) {
                    found.add(new Found(new KeyInfo(id.orElseThrow(), algorithm.get(), attributes(handle)), handle));
                }
            }
        }
        return found;
    }

    /** Ours say what they are in CKA_ID; a key that another tool gave one of our labels is told by its size. */
    private Optional<KeyAlgorithm> algorithm(long handle, KeyId id, AttributeVector names) throws PKCS11Exception {
        List<KeyAlgorithm> candidates = Arrays.stream(KeyAlgorithm.values())
                .filter(each -> Objects.equals(KeyTemplates.keyType(each), names.keyType()))
                .toList();
        for (KeyAlgorithm candidate : candidates) {
            if (Arrays.equals(names.id(), KeyTemplates.objectId(id, candidate))) {
                return Optional.of(candidate);
            }
        }
        for (KeyAlgorithm candidate : candidates) {
            if (hasSizeOf(handle, candidate)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    private boolean hasSizeOf(long handle, KeyAlgorithm algorithm) throws PKCS11Exception {
        return switch (algorithm) {
            case TDES2 -> false;
            case TDES3 -> true;
            case RSA2048 -> session.getAttrValues(handle, CKA_MODULUS).modulus().bitLength() == KeyPairs.RSA_BITS;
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
