/** W3C Bitstring Status Lists: handing out their indexes, and publishing them. */
@NullMarked
package org.attestry.issuance.status;

import org.jspecify.annotations.NullMarked;
