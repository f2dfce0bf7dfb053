package org.cardwright.engine.home;

/**
 * The PKCS#11 token that holds a station's keys.
 *
 * @param library the path of the maker's PKCS#11 library
 */
public record TokenChoice(String library, String label) {}
