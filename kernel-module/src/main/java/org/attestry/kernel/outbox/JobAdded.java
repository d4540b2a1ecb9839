package org.attestry.kernel.outbox;

/** There is work to pick up. */
record JobAdded() {}
