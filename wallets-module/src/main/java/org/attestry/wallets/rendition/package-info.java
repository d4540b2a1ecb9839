/** A stored credential in other formats, and their status lists. */
@NullMarked
package org.attestry.wallets.rendition;

import org.jspecify.annotations.NullMarked;
