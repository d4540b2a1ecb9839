/** Issued credentials: storing, reading, listing and revoking them. */
@NullMarked
package org.attestry.issuance.credential;

import org.jspecify.annotations.NullMarked;
