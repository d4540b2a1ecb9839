/** The types that this server knows: each project's, and the built-in ones. */
@NullMarked
package org.attestry.types.catalogue;

import org.jspecify.annotations.NullMarked;
