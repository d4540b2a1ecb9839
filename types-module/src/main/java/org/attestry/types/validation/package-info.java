/**
 * Validation against JSON Schema. Two libraries do it, with one set of formats, one regex engine
 * and one wording.
 */
@NullMarked
package org.attestry.types.validation;

import org.jspecify.annotations.NullMarked;
