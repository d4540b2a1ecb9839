/** Lets a person prove an email or a phone by a code that is sent there. */
@NullMarked
package org.attestry.issuance.code;

import org.jspecify.annotations.NullMarked;
