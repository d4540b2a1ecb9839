/**
 * Putting things right after the issue: corrections, the history of a credential, and what holders
 * ask for.
 */
@NullMarked
package org.attestry.issuance.desk;

import org.jspecify.annotations.NullMarked;
