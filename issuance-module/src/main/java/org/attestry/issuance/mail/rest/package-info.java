/** The routes of holders' mail. */
@NullMarked
package org.attestry.issuance.mail.rest;

import org.jspecify.annotations.NullMarked;
