/** The people whom facts are about, found by email or phone. */
@NullMarked
package org.attestry.requests.person;

import org.jspecify.annotations.NullMarked;
