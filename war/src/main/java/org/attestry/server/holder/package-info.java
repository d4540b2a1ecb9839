/** The page at which holders sign in and look after what was issued to them. */
@NullMarked
package org.attestry.server.holder;

import org.jspecify.annotations.NullMarked;
