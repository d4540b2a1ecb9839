package org.attestry.issuance.desk;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.Change;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Noted;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.credential.Succession;
import org.attestry.issuance.issue.IssueRequest;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/**
 * Issues a credential in the place of a wrong one, which is revoked when the new one is published.
 */
@Singleton
public class Corrections {
  private static final String CREDENTIAL = "credential";
  private static final String SUBJECT = "subject";

  private final Credentials credentials;
  private final Templates templates;
  private final Types types;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final Succession succession;
  private final Event<CredentialCorrected> corrected;

  @Inject
  Corrections(
      Credentials credentials,
      Templates templates,
      Types types,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      Succession succession,
      Event<CredentialCorrected> corrected) {
    this.credentials = credentials;
    this.templates = templates;
    this.types = types;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.succession = succession;
    this.corrected = corrected;
  }

  /** A correction that is checked, and not signed yet. */
  public record Draft(StoredCredential old, IssueRequest request, Optional<String> reason) {}

  /** A correction that has yet to be stored. */
  public record Prepared(
      NewCredential credential, CredentialId replaces, Optional<String> reason) {}

  /** A correction of the target was stored. */
  record CredentialCorrected(Actor actor, CredentialId target, Optional<String> reason)
      implements Noted {
    @Override
    public Change change() {
      return Change.CORRECTED;
    }
  }

  /** Why the credential cannot be corrected now; empty if it can. */
  public Optional<String> obstacle(StoredCredential old) {
    return templates.find(old.project(), old.template().toString()).isEmpty()
        ? Optional.of(
            "This credential is a fact of the requests API; change it with the PATCH of that API")
        : succession.obstacle(old);
  }

  /** The claims as a request would give them, if the credential's body is kept here. */
  public Optional<JsonObject> claimsOf(StoredCredential stored) {
    return credentials
        .bodyOf(stored)
        .map(body -> body.getJsonObject(Envelope.SUBJECT))
        .map(
            subject ->
                CredentialType.thingIn(subject).isPresent()
                    ? subject
                    : Documents.object(subject).remove("id").build());
  }

  /** What the request leaves out is kept. A subject in it replaces the old one whole. */
  public Draft read(StoredCredential old, JsonObject request) {
    Optional<String> obstacle = obstacle(old);
    if (obstacle.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle.get());
    }
    Field body =
        Field.root(withSubject(old, request))
            .only(CREDENTIAL, "recipient", "reason", "sendNotification", "metadata", "locale");
    Optional<String> reason = History.reasonIn(body);

    var kept =
        new IssueRequests.Kept(
            credentials.detailsOf(old).orElseThrow(), old.validFrom(), old.expiresAt());
    return new Draft(old, requests.read(templates.get(old.template()), body, kept), reason);
  }

  /** The same, but the claims that the request's subject lacks are kept too. */
  public Draft readChanges(StoredCredential old, JsonObject request) {
    if (!old.hasBody() && obstacle(old).isEmpty() && !givesEveryField(old, request)) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "This credential's claims are not kept here, so those left out would be lost; give every field, or correct it by itself");
    }
    Optional<JsonObject> merged =
        Documents.findObject(request, CREDENTIAL, SUBJECT)
            .flatMap(changes -> claimsOf(old).map(claims -> Documents.merged(claims, changes)));
    return read(
        old,
        merged
            .map(subject -> FormField.put(request, List.of(CREDENTIAL, SUBJECT), subject))
            .orElse(request));
  }

  /** Whether the new credential would say, to the same recipient, what the old one does. */
  public boolean changesNothing(Draft draft) {
    StoredCredential old = draft.old();
    IssueRequest request = draft.request();
    return credentials
            .detailsOf(old)
            .map(Details::holder)
            .equals(Optional.of(request.details().holder()))
        && request.expiresAt().equals(old.expiresAt())
        && request.validFrom().equals(Optional.of(old.validFrom()))
        && credentials
            .bodyOf(old)
            .filter(body -> Documents.same(body.getJsonObject(Envelope.SUBJECT), request.subject()))
            .isPresent();
  }

  /** Signs, outside any transaction. */
  public Prepared prepare(Draft draft) {
    return new Prepared(
        issuer.prepareInPlaceOf(draft.old(), draft.request()), draft.old().id(), draft.reason());
  }

  /** Of two corrections of one credential, the second to get here is refused. */
  @Transactional
  public void store(Actor actor, Prepared correction) {
    credentials.lock(correction.replaces());
    corrected.fire(new CredentialCorrected(actor, correction.replaces(), correction.reason()));
    register.add(actor, correction.credential());
  }

  private boolean givesEveryField(StoredCredential old, JsonObject request) {
    JsonValue subject = Documents.find(request, CREDENTIAL, SUBJECT).orElse(JsonValue.NULL);
    List<FormField> fields = FormFields.of(types.get(templates.get(old.template()).spec().type()));
    return !fields.isEmpty()
        && fields.stream()
            .allMatch(
                field -> Documents.find(subject, field.path().toArray(String[]::new)).isPresent());
  }

  private JsonObject withSubject(StoredCredential old, JsonObject request) {
    Field credential = Field.root(request).get(CREDENTIAL);
    if (credential.get(SUBJECT).isPresent()
        || (credential.isPresent() && credential.object().isEmpty())) {
      return request;
    }
    return FormField.put(
        request,
        List.of(CREDENTIAL, SUBJECT),
        claimsOf(old)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "/credential/subject",
                        "is required, because this credential's claims are in its issuer's storage and not kept here")));
  }
}
