/** Decentralised identifiers. */
@NullMarked
package org.attestry.identity.did;

import org.jspecify.annotations.NullMarked;
