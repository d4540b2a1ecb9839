/** Issues from a file: stored in sealed parts, and issued a part at a time from the outbox. */
@NullMarked
package org.attestry.issuance.batch;

import org.jspecify.annotations.NullMarked;
