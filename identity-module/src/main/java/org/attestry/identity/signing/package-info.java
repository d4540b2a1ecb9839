/** Each project's custodial signing key. */
@NullMarked
package org.attestry.identity.signing;

import org.jspecify.annotations.NullMarked;
