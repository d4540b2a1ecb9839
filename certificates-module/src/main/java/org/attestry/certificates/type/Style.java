package org.attestry.certificates.type;

/**
 * How text is set, apart from its size.
 *
 * @param language decides between the Chinese and the Japanese forms of a character
 */
public record Style(Typeface face, String language) {}
