/**
 * Statements of the hot paths, which concurrent requests share. A round trip to the database, and
 * its wait for the disk, cost more than the rows in it.
 */
@NullMarked
package org.attestry.kernel.sharing;

import org.jspecify.annotations.NullMarked;
