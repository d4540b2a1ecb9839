/** The admin pages of the requests API: the request builder, and holders. */
@NullMarked
package org.attestry.server.facts;

import org.jspecify.annotations.NullMarked;
