/** Crossmint's recoverable encryption, and decryption for a holder who proves their wallet. */
@NullMarked
package org.attestry.issuance.encryption;

import org.jspecify.annotations.NullMarked;
