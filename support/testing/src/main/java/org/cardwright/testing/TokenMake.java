package org.cardwright.testing;

import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The PKCS#11 stacks that tests run, and the HSMs whose documented rules they imitate in front of SoftHSM2. */
public enum TokenMake {
    SOFTHSM("", ""),
    NSS("ec-secp160r1", ""),
    NSS_FIPS("ec-secp160r1", ""),
    OPENCRYPTOKI("ec-p256 ec-secp160r1", ""),
    P11_KIT("", ""),
    /** With the FIPS firmware. */
    LUNA("tdes2 tdes3", "CLEAR_IMPORT_REFUSAL=CKR_TEMPLATE_INCONSISTENT UNWRAPS_ONLY_CBC NO_TDES_ENCRYPTION"),
    PROTECTSERVER("", "NO_INIT_TOKEN"),
    /** The module's slot. */
    NSHIELD("", "CLEAR_IMPORT_REFUSAL=CKR_TEMPLATE_INCONSISTENT NO_RSA_UNWRAP NO_GENERIC_HMAC NO_LOGIN"),
    CLOUDHSM(
            "ec-secp160r1",
            "CLEAR_IMPORT_REFUSAL=CKR_ATTRIBUTE_VALUE_INVALID ONLY_TRUE_ATTRIBUTES NO_SECP160R1 NO_INIT_TOKEN"),
    YUBIHSM("tdes2 tdes3", "NO_GENERIC_SECRETS NO_TDES_KEYS NO_INIT_TOKEN"),
    /** It imports no key of any kind. */
    SECUROSYS("", "CLEAR_IMPORT_REFUSAL=0x8000002AUL UNWRAP_REFUSAL=0x8000002AUL"),
    /** No maker's: small calls, and one serial for every token. */
    CONSTRAINED("", "LARGEST_CALL=2000 SERIALS_ALIKE");

    private final String lacking;
    private final String rules;

    TokenMake(String lacking, String rules) {
        this.lacking = lacking;
        this.rules = rules;
    }

    /** Those other than SoftHSM2 that take imports and that this process can reach. {@link OpenCryptoki#run} reaches the other. */
    public static Stream<TokenMake> importing() {
        return OpenCryptoki.isHere()
                ? Stream.of(OPENCRYPTOKI)
                : Stream.of(NSS, NSS_FIPS, P11_KIT, LUNA, NSHIELD, CLOUDHSM, YUBIHSM);
    }

    /** Whether it is expected to hold keys of the kind with this id. */
    public boolean holds(String kind) {
        return !List.of(lacking.split(" ")).contains(kind);
    }

    /** A token with no keys; for openCryptoki, the process's only one. */
    public SampleToken create() {
        return switch (this) {
            case NSS, NSS_FIPS -> SampleToken.nss(this == NSS_FIPS);
            case OPENCRYPTOKI -> OpenCryptoki.token();
            case P11_KIT -> SampleToken.remote();
            case SOFTHSM -> SampleToken.softHsm(SoftHsm.library());
            default -> SampleToken.softHsm(library());
        };
    }

    /** The library with this make's rules. */
    public Path library() {
        List<String> macros = new ArrayList<>(List.of(rules.split(" ")));
        macros.add("SOFTHSM=\"" + SoftHsm.library() + "\"");
        return Programs.compile("vendor-rules.c", name().toLowerCase(Locale.ROOT), macros);
    }

    /** While on, a cipher under this make's rules does not return. */
    public void hang(boolean on) {
        NativeLibrary.getInstance(library().toString())
                .getFunction("rules_hang")
                .invokeVoid(new Object[] {on ? 1 : 0});
    }

    /** As an Utimaco does after 15 idle minutes. */
    public void endSessions() {
        NativeLibrary.getInstance(library().toString())
                .getFunction("rules_end_sessions")
                .invokeVoid(new Object[0]);
    }
}
