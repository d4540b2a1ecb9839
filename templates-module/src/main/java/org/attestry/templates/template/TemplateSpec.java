package org.attestry.templates.template;

import jakarta.json.JsonObject;
import org.attestry.identity.ethereum.Chain;
import org.attestry.types.catalogue.TypeId;

/**
 * What is settled about a template when it is made.
 *
 * @param metadata its name, description and image, as given
 * @param anchored whether each credential gets a token on the chain
 */
public record TemplateSpec(
    JsonObject metadata,
    Chain chain,
    boolean anchored,
    TypeId type,
    Signer signer,
    Keeping keeping) {}
