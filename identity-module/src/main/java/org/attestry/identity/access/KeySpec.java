package org.attestry.identity.access;

import java.util.Set;

/** What a new key is called, and what it may do. */
public record KeySpec(String name, Set<Scope> scopes, boolean browser) {}
