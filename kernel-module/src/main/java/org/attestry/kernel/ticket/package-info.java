/** Short-lived state that any node can go on with: codes, tokens, nonces and open requests. */
@NullMarked
package org.attestry.kernel.ticket;

import org.jspecify.annotations.NullMarked;
