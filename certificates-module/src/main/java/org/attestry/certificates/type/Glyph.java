package org.attestry.certificates.type;

import java.awt.Shape;

/**
 * The outline of what a reader takes for one character: a letter with its marks, a ligature, or a
 * syllable. Measures are in thousandths of an em, with y downwards.
 *
 * @param id the same for equal outlines of this process, and fit for an XML name
 */
public record Glyph(String id, String font, Shape outline, double advance) {}
