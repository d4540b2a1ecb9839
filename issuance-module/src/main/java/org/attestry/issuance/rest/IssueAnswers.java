package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Optional;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Link;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.link.HolderMail;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;

/** What an issue or a correction is answered with. */
@Singleton
class IssueAnswers {
  private final Contracts contracts;
  private final Credentials credentials;
  private final HolderLinks links;
  private final HolderMail mail;

  @Inject
  IssueAnswers(Contracts contracts, Credentials credentials, HolderLinks links, HolderMail mail) {
    this.contracts = contracts;
    this.credentials = credentials;
    this.links = links;
    this.mail = mail;
  }

  Creations.Personal of(NewCredential issued) {
    return new Creations.Personal(answer(issued), Optional.of(issued.holderLookup()));
  }

  private JsonObject answer(NewCredential issued) {
    Template template = issued.template();
    JsonObjectBuilder onChain =
        Documents.object()
            .add("status", template.spec().anchored() ? "pending" : "off-chain")
            .add("chain", template.chain().name());
    contracts
        .addressOf(template)
        .ifPresent(address -> onChain.add("contractAddress", address.toString()));
    String id = issued.id().value().toString();
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", id)
            .add("actionId", id)
            .add("credentialId", issued.id().toString())
            .add("onChain", onChain);
    issued
        .replaces()
        .flatMap(old -> credentials.find(old.id()))
        .filter(old -> old.isHeldBy(issued.holderLookup()))
        .flatMap(old -> old.link().closedAt())
        .ifPresentOrElse(
            at -> answer.add("linkClosedAt", Timestamps.format(at)),
            () -> answer.add("holderUrl", links.urlOf(issued.id(), Link.FIRST)));
    issued.replaces().ifPresent(old -> answer.add("replaces", old.id().toString()));
    mail.obstacle(issued.details())
        .ifPresent(warning -> answer.add("warnings", Documents.array().add(warning)));
    issued
        .signed()
        .filter(signed -> !template.keeping().encrypted())
        .ifPresent(signed -> answer.add("credential", signed.credential()));
    return answer.build();
  }
}
