/** The atomic and composite types of Verified's library: one fact each, or a group of facts. */
@NullMarked
package org.attestry.types.library;

import org.jspecify.annotations.NullMarked;
