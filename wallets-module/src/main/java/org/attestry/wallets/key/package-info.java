/** A project as an issuer in the standard formats: its names, keys and certificates. */
@NullMarked
package org.attestry.wallets.key;

import org.jspecify.annotations.NullMarked;
