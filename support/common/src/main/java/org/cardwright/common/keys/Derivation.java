package org.cardwright.common.keys;

import org.cardwright.common.Bytes;

/**
 * How one card key follows from a master key. It holds no secret.
 *
 * @param algorithm the master's
 * @param input for AN10922 this is M, without the method's leading constant
 */
public record Derivation(KeyId master, KeyAlgorithm algorithm, Method method, Bytes input) {
    /** The function applied under the master key. */
    public enum Method {
        /** NXP AN10922; the result is as long as the master. */
        AN10922,
        /** The input, in whole blocks, enciphered in ECB; the result is as long as the input. */
        ECB,
        /** One block, enciphered and then xored with itself. */
        CIPURSE,
        /** No derivation, and no input: the key itself, which must be {@linkplain KeyId#isFixed fixed}. */
        NONE
    }
}
