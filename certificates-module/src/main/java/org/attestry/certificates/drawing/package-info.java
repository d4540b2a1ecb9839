/** A drawing as a list of marks, and that drawing as an SVG and as a PNG. */
@NullMarked
package org.attestry.certificates.drawing;

import org.jspecify.annotations.NullMarked;
