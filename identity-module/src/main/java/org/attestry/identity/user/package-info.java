/** The people who sign in to the admin pages. */
@NullMarked
package org.attestry.identity.user;

import org.jspecify.annotations.NullMarked;
