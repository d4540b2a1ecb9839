package org.attestry.issuance.webhook;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import org.attestry.issuance.credential.CredentialFailed;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialIssued;
import org.attestry.issuance.credential.CredentialReinstated;
import org.attestry.issuance.credential.CredentialRequested;
import org.attestry.issuance.credential.CredentialRevoked;
import org.attestry.issuance.credential.CredentialSuspended;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.encryption.Encryption;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.Storage;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateCreated;
import org.attestry.templates.template.TemplateId;

/** Turns what happens to credentials into webhook messages. */
@Singleton
class CredentialNews {
  private static final String NEEDS_WEBHOOK =
      "delegated storage needs a webhook for credential.creation.succeeded, since that is how credentials reach you; make or enable one first";

  private final Deliveries deliveries;
  private final Webhooks webhooks;
  private final Encryption encryption;

  @Inject
  CredentialNews(Deliveries deliveries, Webhooks webhooks, Encryption encryption) {
    this.deliveries = deliveries;
    this.webhooks = webhooks;
    this.encryption = encryption;
  }

  void issued(@Observes CredentialIssued issued) {
    Template template = issued.template();
    boolean told =
        deliveries.send(
            template.project(),
            Topic.ISSUED,
            issued.id().toString(),
            () ->
                template.keeping().encrypted()
                    ? about(issued.id(), template.id())
                        .add("credential", encryption.encrypt(issued.id(), issued.credential()))
                        .add("secret", encryption.secretOf(issued.id()).reveal())
                    : about(issued.id(), template.id()).add("credential", issued.credential()));
    if (!told && template.issuesAtOnce()) {
      requireWayOut(template);
    }
  }

  void requested(@Observes CredentialRequested requested) {
    requireWayOut(requested.template());
  }

  void failed(@Observes CredentialFailed failed) {
    deliveries.send(
        failed.template().project(),
        Topic.FAILED,
        failed.id().toString(),
        () -> about(failed.id(), failed.template().id()).add("error", failed.reason()));
  }

  void revoked(@Observes CredentialRevoked revoked) {
    tell(Topic.REVOKED, revoked.credential());
  }

  void suspended(@Observes CredentialSuspended suspended) {
    tell(Topic.SUSPENDED, suspended.credential());
  }

  void reinstated(@Observes CredentialReinstated reinstated) {
    tell(Topic.REINSTATED, reinstated.credential());
  }

  void checkTemplate(@Observes TemplateCreated created) {
    if (lacksWayOut(created.template())) {
      throw Failure.invalid("/credentials/storage", NEEDS_WEBHOOK);
    }
  }

  private void tell(Topic topic, StoredCredential stored) {
    deliveries.send(
        stored.project(),
        topic,
        stored.id().toString(),
        () -> {
          JsonObjectBuilder data = about(stored.id(), stored.template());
          stored.replacedBy().ifPresent(next -> data.add("replacedBy", next.toString()));
          return data;
        });
  }

  private void requireWayOut(Template template) {
    if (lacksWayOut(template)) {
      throw Failure.of(Failure.Kind.CONFLICT, "This template's " + NEEDS_WEBHOOK);
    }
  }

  private boolean lacksWayOut(Template template) {
    return template.keeping().storage() == Storage.DELEGATED
        && webhooks.hearing(template.project(), Topic.ISSUED).isEmpty();
  }

  private static JsonObjectBuilder about(CredentialId id, TemplateId template) {
    return Documents.object()
        .add("credentialId", id.toString())
        .add("actionId", id.value().toString())
        .add("templateId", template.toString());
  }
}
