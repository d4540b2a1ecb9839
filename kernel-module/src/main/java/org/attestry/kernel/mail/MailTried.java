package org.attestry.kernel.mail;

import java.util.UUID;

/**
 * A tracked mail was tried, or is to be tried anew.
 *
 * @param tracking the id that its sender gave it
 */
public record MailTried(UUID tracking, MailOutcome outcome) {}
