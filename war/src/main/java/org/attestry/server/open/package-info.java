/** The pages that need no sign-in. They keep no session, so any node can serve them. */
@NullMarked
package org.attestry.server.open;

import org.jspecify.annotations.NullMarked;
