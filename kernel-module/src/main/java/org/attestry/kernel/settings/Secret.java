package org.attestry.kernel.settings;

/** Text that must not reach a log: it prints as a placeholder. */
public record Secret(String reveal) {
  @Override
  public String toString() {
    return "<secret>";
  }
}
