/**
 * Mail to holders: its look and words, reminders before an expiry, and what the mail server said.
 */
@NullMarked
package org.attestry.issuance.mail;

import org.jspecify.annotations.NullMarked;
