package org.cardwright.hsm.pkcs11;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_DES2;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_AES_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_DES2_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_DES3_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_GENERIC_SECRET_KEY_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_RSA_PKCS_KEY_PAIR_GEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TEMPLATE_INCOMPLETE;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.spec.RSAKeyGenParameterSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.pkcs11.KeyTemplates.Form;
import org.xipki.pkcs11.wrapper.AttributeVector;
import org.xipki.pkcs11.wrapper.KeyPairTemplate;
import org.xipki.pkcs11.wrapper.Mechanism;
import org.xipki.pkcs11.wrapper.PKCS11Exception;
import org.xipki.pkcs11.wrapper.Session;

/**
 * Imports and generates keys. It tries each way in turn, the one that worked last time first, and keeps a key only once
 * the token has used it. A refused way leaves nothing on the token.
 */
final class KeyCreation {
    private static final byte[] PROOF = "cardwright proof".getBytes(StandardCharsets.US_ASCII);

    /** The method means nothing for a generated key. */
    record Way(ImportMethod method, Form form) {}

    private interface Attempt {
        /** Returns the handle of the secret or private key. */
        long create(Way way) throws PKCS11Exception, GeneralSecurityException;
    }

    private final Session session;
    private final TokenObjects objects;
    private final DirectCiphers ciphers;
    private final TokenHabits habits;
    private final KeyUnwrapper unwrapper;
    private final boolean privateObjects;

    KeyCreation(
            Session session, TokenObjects objects, DirectCiphers ciphers, TokenHabits habits, boolean privateObjects) {
        this.session = session;
        this.objects = objects;
        this.ciphers = ciphers;
        this.habits = habits;
        this.privateObjects = privateObjects;
        this.unwrapper = new KeyUnwrapper(session, privateObjects);
    }

    /** Empty once the key is there; else the token's codes. */
    Set<String> store(KeyId id, ClearKey key) throws PKCS11Exception, GeneralSecurityException {
        KeyAlgorithm algorithm = key.algorithm();
        List<Way> ways = Stream.of(ImportMethod.values())
                .filter(method -> method.carries(algorithm))
                .flatMap(method -> Form.all(algorithm, privateObjects).map(form -> new Way(method, form)))
                .toList();
        return firstThatWorks(id, algorithm, ways, habits.imports, way -> store(id, key, way));
    }

    /** Empty once the key is there; else the token's codes. */
    Set<String> generate(KeyId id, KeyAlgorithm algorithm) throws PKCS11Exception, GeneralSecurityException {
        List<Way> ways = Form.all(algorithm, privateObjects)
                // No mechanism generates K1, K2, K1.
                .filter(form -> algorithm != KeyAlgorithm.TDES2 || form.keyType() == CKK_DES2)
                .map(form -> new Way(ImportMethod.CLEAR, form))
                .toList();
        return firstThatWorks(id, algorithm, ways, habits.generations, way -> generate(id, algorithm, way.form()));
    }

    private Set<String> firstThatWorks(
            KeyId id, KeyAlgorithm algorithm, List<Way> ways, Map<KeyAlgorithm, Way> known, Attempt attempt)
            throws PKCS11Exception, GeneralSecurityException {
        Set<String> codes = new LinkedHashSet<>();
        synchronized (session) {
            for (Way way : Stream.concat(Stream.ofNullable(known.get(algorithm)), ways.stream())
                    .distinct()
                    .toList()) {
                // A pair counts once its private half is there, so a public half may be left from a killed process.
                objects.destroyPublicHalf(id.toString());
                Long handle = null;
                try {
                    handle = attempt.create(way);
                    use(handle, algorithm);
                    known.put(algorithm, way);
                    return Set.of();
                } catch (PKCS11Exception e) {
                    TokenFailure.requireRefusal(session, e);
                    codes.add(e.getErrorName());
                    if (handle != null) {
                        session.destroyObject(handle);
                    }
                }
            }
            objects.destroyPublicHalf(id.toString());
        }
        return codes;
    }

    private void use(long handle, KeyAlgorithm algorithm) throws PKCS11Exception {
        if (algorithm.isKeyPair()) {
            ciphers.sign(handle, algorithm, Hash.SHA256, PROOF);
        } else if (algorithm.blockLength() == 0) {
            ciphers.hmac(handle, PROOF);
        } else {
            ciphers.ecb(handle, algorithm, PROOF);
        }
    }

    private long store(KeyId id, ClearKey key, Way way) throws PKCS11Exception, GeneralSecurityException {
        KeyAlgorithm algorithm = key.algorithm();
        KeyTemplates templates = new KeyTemplates(id, algorithm, way.form());
        boolean clear = way.method() == ImportMethod.CLEAR;
        if (algorithm.isKeyPair()) {
            session.createObject(templates.publicKey(key.publicKey()));
            if (clear) {
                return session.createObject(templates.privateKey(key.privateKey()));
            }
        }
        try (Secret value = KeyTemplates.valueOf(key, way.form())) {
            if (clear) {
                return session.createObject(templates.secretKey().value(value.expose()));
            }
            try {
                return unwrapper.unwrap(
                        way.method(), value, algorithm.isKeyPair() ? templates.privateKey() : templates.secretKey());
            } catch (PKCS11Exception e) {
                if (way.form().keyType() != CKK_EC || e.getErrorCode() != CKR_TEMPLATE_INCOMPLETE) {
                    throw e;
                }
                return unwrapper.unwrap(way.method(), value, templates.privateKeyWithPoint(key.publicKey()));
            }
        }
    }

    private long generate(KeyId id, KeyAlgorithm algorithm, Form form) throws PKCS11Exception {
        KeyTemplates templates = new KeyTemplates(id, algorithm, form);
        return switch (algorithm) {
            case AES128, AES192, AES256, HMAC_SHA256 ->
                session.generateKey(
                        new Mechanism(algorithm.blockLength() > 0 ? CKM_AES_KEY_GEN : CKM_GENERIC_SECRET_KEY_GEN),
                        templates.secretKey().valueLen(algorithm.keyLength()));
            case TDES2 -> session.generateKey(new Mechanism(CKM_DES2_KEY_GEN), templates.secretKey());
            case TDES3 -> session.generateKey(new Mechanism(CKM_DES3_KEY_GEN), templates.secretKey());
            case RSA2048 ->
                generatePair(
                        CKM_RSA_PKCS_KEY_PAIR_GEN,
                        templates,
                        templates.publicKey().modulusBits(KeyPairs.RSA_BITS).publicExponent(RSAKeyGenParameterSpec.F4));
            case EC_P256, EC_SECP160R1 ->
                generatePair(
                        CKM_EC_KEY_PAIR_GEN, templates, templates.publicKey().ecParams(KeyPairs.curveId(algorithm)));
        };
    }

    private long generatePair(long mechanism, KeyTemplates templates, AttributeVector publicHalf)
            throws PKCS11Exception {
        return session.generateKeyPair(
                        new Mechanism(mechanism), new KeyPairTemplate(templates.privateKey(), publicHalf))
                .getPrivateKey();
    }
}
