/* Puts an HSM's documented rules in front of SoftHSM2. Each rule is a macro that the compiler is given. */
#include <dlfcn.h>
#include <p11-kit/pkcs11.h>
#include <string.h>
#include <unistd.h>

#define SHA256_HMAC_KEY 0x2BUL
#define MOST_ATTRIBUTES 32
#define COUNT(array) (sizeof(array) / sizeof *(array))

static CK_FUNCTION_LIST ours, *soft;
static CK_BBOOL yes = CK_TRUE, no = CK_FALSE;
static CK_SLOT_ID last_slot;
static volatile int hanging;

/* For tests to call. */
void rules_hang(int on) { hanging = on; }
void rules_end_sessions(void) { soft->C_CloseAllSessions(last_slot); }

static CK_ATTRIBUTE *find(CK_ATTRIBUTE *template, CK_ULONG count, CK_ATTRIBUTE_TYPE type) {
    for (CK_ULONG i = 0; i < count; i++) {
        if (template[i].type == type) return &template[i];
    }
    return NULL;
}

static int has(CK_ATTRIBUTE *template, CK_ULONG count, CK_ATTRIBUTE_TYPE type, CK_ULONG value) {
    CK_ATTRIBUTE *found = find(template, count, type);
    if (!found) return 0;
    return (found->ulValueLen == 1 ? *(CK_BBOOL *) found->pValue : *(CK_ULONG *) found->pValue) == value;
}

static CK_RV allowed(CK_ATTRIBUTE *template, CK_ULONG count) {
#ifdef ONLY_TRUE_ATTRIBUTES
    if (has(template, count, CKA_MODIFIABLE, 0) || has(template, count, CKA_PRIVATE, 0)) return CKR_ATTRIBUTE_VALUE_INVALID;
#endif
#ifdef NO_SECP160R1
    static const CK_BYTE secp160r1[] = {0x06, 0x05, 0x2B, 0x81, 0x04, 0x00, 0x08};
    CK_ATTRIBUTE *curve = find(template, count, CKA_EC_PARAMS);
    if (curve && curve->ulValueLen == sizeof secp160r1 && !memcmp(curve->pValue, secp160r1, sizeof secp160r1)) {
        return CKR_ATTRIBUTE_VALUE_INVALID;
    }
#endif
#ifdef NO_TDES_KEYS
    if (has(template, count, CKA_KEY_TYPE, CKK_DES3) || has(template, count, CKA_KEY_TYPE, CKK_DES2)) {
        return CKR_ATTRIBUTE_VALUE_INVALID;
    }
#endif
#ifdef NO_GENERIC_SECRETS
    if (has(template, count, CKA_KEY_TYPE, CKK_GENERIC_SECRET)) return CKR_ATTRIBUTE_VALUE_INVALID;
#endif
    return count < MOST_ATTRIBUTES - 1 ? CKR_OK : CKR_ARGUMENTS_BAD;
}

static CK_RV token_info(CK_SLOT_ID slot, CK_TOKEN_INFO *info) {
    CK_RV result = soft->C_GetTokenInfo(slot, info);
#ifdef NO_LOGIN
    info->flags &= ~CKF_LOGIN_REQUIRED;
#endif
#ifdef SERIALS_ALIKE
    memset(info->serialNumber, '0', sizeof info->serialNumber);
#endif
    return result;
}

static CK_RV open_session(CK_SLOT_ID slot, CK_FLAGS flags, void *application, CK_NOTIFY notify, CK_SESSION_HANDLE *session) {
    last_slot = slot;
    return soft->C_OpenSession(slot, flags, application, notify, session);
}

static CK_RV log_in(CK_SESSION_HANDLE session, CK_USER_TYPE user, CK_UTF8CHAR *pin, CK_ULONG length) {
#ifdef NO_LOGIN
    return CKR_USER_TYPE_INVALID;
#endif
    return soft->C_Login(session, user, pin, length);
}

static CK_RV init_token(CK_SLOT_ID slot, CK_UTF8CHAR *pin, CK_ULONG length, CK_UTF8CHAR *label) {
#ifdef NO_INIT_TOKEN
    return CKR_FUNCTION_NOT_SUPPORTED;
#endif
    return soft->C_InitToken(slot, pin, length, label);
}

static CK_RV create(CK_SESSION_HANDLE session, CK_ATTRIBUTE *template, CK_ULONG count, CK_OBJECT_HANDLE *object) {
#ifdef CLEAR_IMPORT_REFUSAL
    if (!has(template, count, CKA_CLASS, CKO_PUBLIC_KEY)) return CLEAR_IMPORT_REFUSAL;
#endif
    return allowed(template, count) ?: soft->C_CreateObject(session, template, count, object);
}

static CK_RV generate(
        CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_ATTRIBUTE *template, CK_ULONG count, CK_OBJECT_HANDLE *key) {
    CK_ATTRIBUTE changed[MOST_ATTRIBUTES];
    CK_RV result = allowed(template, count);
    if (result) return result;
    memcpy(changed, template, count * sizeof *template);
    if (has(template, count, CKA_KEY_TYPE, SHA256_HMAC_KEY)) {
        /* SoftHSM2 can store this type, and cannot generate it. */
        CK_BYTE value[32];
        *find(changed, count, CKA_VALUE_LEN) = (CK_ATTRIBUTE) {CKA_VALUE, value, sizeof value};
        return soft->C_GenerateRandom(session, value, sizeof value) ?: soft->C_CreateObject(session, changed, count, key);
    }
    /* SoftHSM2 cannot unwrap with CBC, so the key must let this library decrypt in its place. */
    if (has(template, count, CKA_UNWRAP, 1)) changed[count++] = (CK_ATTRIBUTE) {CKA_DECRYPT, &yes, 1};
    return soft->C_GenerateKey(session, mechanism, changed, count, key);
}

static CK_RV generate_pair(CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_ATTRIBUTE *public, CK_ULONG public_count,
        CK_ATTRIBUTE *private, CK_ULONG private_count, CK_OBJECT_HANDLE *public_key, CK_OBJECT_HANDLE *private_key) {
    return allowed(public, public_count) ?: allowed(private, private_count)
        ?: soft->C_GenerateKeyPair(session, mechanism, public, public_count, private, private_count, public_key, private_key);
}

/* Decrypts the key, and hands it to SoftHSM2 under a wrapping that it has. */
static CK_RV unwrap_cbc(CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_OBJECT_HANDLE under, CK_BYTE *wrapped,
        CK_ULONG length, CK_ATTRIBUTE *template, CK_ULONG count, CK_OBJECT_HANDLE *key) {
    CK_BYTE clear[2048], again[2080];
    CK_ULONG clear_length = sizeof clear, again_length = sizeof again;
    CK_RV result = soft->C_DecryptInit(session, mechanism, under) ?: soft->C_Decrypt(session, wrapped, length, clear, &clear_length);
    if (result) return result;
    CK_ULONG secret = CKO_SECRET_KEY, generic = CKK_GENERIC_SECRET, size = 16;
    CK_ATTRIBUTE as_secret[] = {{CKA_CLASS, &secret, sizeof secret}, {CKA_KEY_TYPE, &generic, sizeof generic},
        {CKA_PRIVATE, &no, 1}, {CKA_EXTRACTABLE, &yes, 1}, {CKA_VALUE, clear, clear_length}};
    CK_ATTRIBUTE as_wrapper[] = {{CKA_PRIVATE, &no, 1}, {CKA_WRAP, &yes, 1}, {CKA_UNWRAP, &yes, 1}, {CKA_VALUE_LEN, &size, sizeof size}};
    CK_MECHANISM aes = {CKM_AES_KEY_GEN, NULL, 0}, wrap = {CKM_AES_KEY_WRAP_PAD, NULL, 0};
    CK_OBJECT_HANDLE carried = 0, wrapper = 0;
    result = soft->C_CreateObject(session, as_secret, COUNT(as_secret), &carried)
        ?: soft->C_GenerateKey(session, &aes, as_wrapper, COUNT(as_wrapper), &wrapper)
        ?: soft->C_WrapKey(session, &wrap, wrapper, carried, again, &again_length)
        ?: soft->C_UnwrapKey(session, &wrap, wrapper, again, again_length, template, count, key);
    soft->C_DestroyObject(session, carried);
    soft->C_DestroyObject(session, wrapper);
    return result;
}

static CK_RV unwrap(CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_OBJECT_HANDLE under, CK_BYTE *wrapped,
        CK_ULONG length, CK_ATTRIBUTE *template, CK_ULONG count, CK_OBJECT_HANDLE *key) {
#ifdef UNWRAP_REFUSAL
    return UNWRAP_REFUSAL;
#endif
#ifdef UNWRAPS_ONLY_CBC
    if (mechanism->mechanism != CKM_AES_CBC_PAD) return CKR_MECHANISM_INVALID;
#endif
#ifdef NO_RSA_UNWRAP
    if (mechanism->mechanism == CKM_RSA_PKCS_OAEP) return CKR_MECHANISM_INVALID;
#endif
    return allowed(template, count) ?: (mechanism->mechanism == CKM_AES_CBC_PAD ? unwrap_cbc : soft->C_UnwrapKey)(
        session, mechanism, under, wrapped, length, template, count, key);
}

static CK_RV encrypt_init(CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_OBJECT_HANDLE key) {
    while (hanging) usleep(10000);
#ifdef NO_TDES_ENCRYPTION
    if (mechanism->mechanism == CKM_DES3_ECB || mechanism->mechanism == CKM_DES3_CBC) return CKR_MECHANISM_INVALID;
#endif
    return soft->C_EncryptInit(session, mechanism, key);
}

#ifdef LARGEST_CALL
/* An error ends the operation. */
static CK_RV too_long(CK_SESSION_HANDLE session) {
    CK_BYTE rest[32];
    CK_ULONG length = sizeof rest;
    soft->C_EncryptFinal(session, rest, &length);
    return CKR_DATA_LEN_RANGE;
}

static CK_RV encrypt(CK_SESSION_HANDLE session, CK_BYTE *in, CK_ULONG length, CK_BYTE *out, CK_ULONG *out_length) {
    return length > LARGEST_CALL ? too_long(session) : soft->C_Encrypt(session, in, length, out, out_length);
}

static CK_RV encrypt_update(CK_SESSION_HANDLE session, CK_BYTE *in, CK_ULONG length, CK_BYTE *out, CK_ULONG *out_length) {
    return length > LARGEST_CALL ? too_long(session) : soft->C_EncryptUpdate(session, in, length, out, out_length);
}
#endif

static CK_RV sign_init(CK_SESSION_HANDLE session, CK_MECHANISM *mechanism, CK_OBJECT_HANDLE key) {
#ifdef NO_GENERIC_HMAC
    CK_ULONG type = 0;
    CK_ATTRIBUTE asked = {CKA_KEY_TYPE, &type, sizeof type};
    if (!soft->C_GetAttributeValue(session, key, &asked, 1) && type == CKK_GENERIC_SECRET) return CKR_KEY_TYPE_INCONSISTENT;
#endif
    return soft->C_SignInit(session, mechanism, key);
}

CK_RV C_GetFunctionList(CK_FUNCTION_LIST **list) {
    if (!soft) {
        ((CK_C_GetFunctionList) dlsym(dlopen(SOFTHSM, RTLD_NOW), "C_GetFunctionList"))(&soft);
        ours = *soft;
        ours.C_GetTokenInfo = token_info;
        ours.C_OpenSession = open_session;
        ours.C_Login = log_in;
        ours.C_InitToken = init_token;
        ours.C_CreateObject = create;
        ours.C_GenerateKey = generate;
        ours.C_GenerateKeyPair = generate_pair;
        ours.C_UnwrapKey = unwrap;
        ours.C_EncryptInit = encrypt_init;
        ours.C_SignInit = sign_init;
#ifdef LARGEST_CALL
        ours.C_Encrypt = encrypt;
        ours.C_EncryptUpdate = encrypt_update;
#endif
    }
    *list = &ours;
    return CKR_OK;
}
