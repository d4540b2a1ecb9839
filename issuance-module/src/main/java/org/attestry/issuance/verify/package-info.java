/** Verification of any issuer's credential: its proof, its schema, its dates and its status. */
@NullMarked
package org.attestry.issuance.verify;

import org.jspecify.annotations.NullMarked;
