/** Encryption and keyed hashing of what is stored, under the master key. */
@NullMarked
package org.attestry.kernel.sealing;

import org.jspecify.annotations.NullMarked;
