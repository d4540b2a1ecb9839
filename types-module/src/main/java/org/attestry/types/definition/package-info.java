/** What a type demands of its credentials, in each of the dialects that people bring. */
@NullMarked
package org.attestry.types.definition;

import org.jspecify.annotations.NullMarked;
