/** The unguessable link at which a holder sees their credential, and the mail that brings it. */
@NullMarked
package org.attestry.issuance.link;

import org.jspecify.annotations.NullMarked;
