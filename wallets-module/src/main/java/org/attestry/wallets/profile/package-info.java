/** What a project demands of wallets. */
@NullMarked
package org.attestry.wallets.profile;

import org.jspecify.annotations.NullMarked;
