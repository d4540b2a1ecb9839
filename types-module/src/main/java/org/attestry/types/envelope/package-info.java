/** What surrounds the subject in a credential, in VC 2.0 and in VC 1.1. */
@NullMarked
package org.attestry.types.envelope;

import org.jspecify.annotations.NullMarked;
