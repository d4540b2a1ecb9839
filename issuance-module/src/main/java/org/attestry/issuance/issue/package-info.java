/** From a request to a signed credential. */
@NullMarked
package org.attestry.issuance.issue;

import org.jspecify.annotations.NullMarked;
