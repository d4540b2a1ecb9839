package org.attestry.identity.project;

import java.util.UUID;

/** Someone had a failed or waiting job run again. */
public record JobRetried(Actor actor, UUID target) implements Audited {}
