/** The routes of the standard formats. */
@NullMarked
package org.attestry.wallets.rest;

import org.jspecify.annotations.NullMarked;
