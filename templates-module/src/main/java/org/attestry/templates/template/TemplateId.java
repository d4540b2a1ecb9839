package org.attestry.templates.template;

import java.util.UUID;

/** Names a template. */
public record TemplateId(UUID value) {
  @Override
  public String toString() {
    return value.toString();
  }
}
