/** The admin pages that set things up: sign-in, projects, users, keys, partners and webhooks. */
@NullMarked
package org.attestry.server.setup;

import org.jspecify.annotations.NullMarked;
