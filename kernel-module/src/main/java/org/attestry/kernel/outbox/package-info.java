/**
 * Work that has to follow a commit: stored with it, run by any node, and retried until it is done.
 */
@NullMarked
package org.attestry.kernel.outbox;

import org.jspecify.annotations.NullMarked;
