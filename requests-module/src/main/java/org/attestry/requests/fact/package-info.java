/** Atomic and composite credentials: reading, issuing, changing and erasing them. */
@NullMarked
package org.attestry.requests.fact;

import org.jspecify.annotations.NullMarked;
