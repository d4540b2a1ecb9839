package org.attestry.kernel.time;

/** The cue for quick, frequent chores, on every node. */
public record SecondPassed() {}
