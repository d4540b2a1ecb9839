/** Signs and derives credentials that come from no template, as the W3C's VC-API does. */
@NullMarked
package org.attestry.wallets.vcapi;

import org.jspecify.annotations.NullMarked;
