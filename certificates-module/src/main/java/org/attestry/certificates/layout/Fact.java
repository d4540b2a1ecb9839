package org.attestry.certificates.layout;

/** A label and its value, in the reader's language. */
public record Fact(String label, String value) {}
