package org.attestry.kernel.time;

import java.time.Instant;

/** The cue for housekeeping, on every node: once at start-up, then each minute. */
public record MinutePassed(Instant now) {}
