/** API keys, and what each may do. */
@NullMarked
package org.attestry.identity.access;

import org.jspecify.annotations.NullMarked;
