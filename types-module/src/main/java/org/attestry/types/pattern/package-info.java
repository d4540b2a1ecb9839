/** JSON Schema's regular expressions, with ECMAScript's meaning and a time limit. */
@NullMarked
package org.attestry.types.pattern;

import org.jspecify.annotations.NullMarked;
