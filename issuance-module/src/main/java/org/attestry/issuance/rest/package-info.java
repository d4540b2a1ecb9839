/** The routes for issuing, reading, verifying and revoking. */
@NullMarked
package org.attestry.issuance.rest;

import org.jspecify.annotations.NullMarked;
