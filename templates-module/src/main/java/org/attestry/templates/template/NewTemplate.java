package org.attestry.templates.template;

import java.util.Optional;

/**
 * A request for a template, read and found good.
 *
 * @param renditions whether they are switched on or off; empty leaves it to signer and encryption
 */
public record NewTemplate(
    TemplateSpec spec, TemplateOptions options, Optional<Boolean> renditions) {}
