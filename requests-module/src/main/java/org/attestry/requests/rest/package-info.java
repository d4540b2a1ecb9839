/** Verified's API: issuing facts, and asking for them. */
@NullMarked
package org.attestry.requests.rest;

import org.jspecify.annotations.NullMarked;
