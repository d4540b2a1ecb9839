/**
 * Deploys, mints and burns. An order waits in a table until a stored, signed transaction that holds
 * it is confirmed.
 */
@NullMarked
package org.attestry.issuance.anchor;

import org.jspecify.annotations.NullMarked;
