/** The clock, and how moments are written and read. */
@NullMarked
package org.attestry.kernel.time;

import org.jspecify.annotations.NullMarked;
