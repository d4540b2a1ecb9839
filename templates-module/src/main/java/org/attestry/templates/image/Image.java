package org.attestry.templates.image;

import java.util.UUID;

/**
 * A stored PNG or JPEG, which holds pixels and nothing else.
 *
 * @param id cannot be guessed, and stays when the image is replaced, so a mailed address stays good
 * @param version changes with the content
 */
public record Image(UUID id, String version, String mediaType, int width, int height) {
  /** Where anyone can get it, below the base URL. */
  public String path() {
    return "/api/v1-alpha1/images/" + id + "?v=" + version;
  }
}
