/** Sets text in any script: finds fonts, shapes lines into outlines, and breaks paragraphs. */
@NullMarked
package org.attestry.certificates.type;

import org.jspecify.annotations.NullMarked;
