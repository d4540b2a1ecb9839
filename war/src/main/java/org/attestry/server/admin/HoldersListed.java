package org.attestry.server.admin;

import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A user was shown a page of people's names, emails and phones. */
record HoldersListed(Actor actor, String target) implements Audited {}
