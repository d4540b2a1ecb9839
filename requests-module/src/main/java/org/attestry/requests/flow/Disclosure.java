package org.attestry.requests.flow;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.audit.AuditTrail;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.requests.fact.FactsDisclosed;
import org.attestry.requests.fact.Items;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.resolve.Match;
import org.attestry.requests.resolve.Resolution;

/** Writes what an asker is told, and audits it for the asker and for each owner. */
@Singleton
class Disclosure {

  private final Credentials credentials;
  private final Event<FactsDisclosed> disclosed;
  private final AuditTrail trail;

  @Inject
  Disclosure(Credentials credentials, Event<FactsDisclosed> disclosed, AuditTrail trail) {
    this.credentials = credentials;
    this.disclosed = disclosed;
    this.trail = trail;
  }

  /** In the caller's transaction, which has to commit before the asker is answered. */
  void audit(Actor asker, Flow flow, Resolution resolution) {
    news(asker, flow, resolution).forEach(disclosed::fire);
  }

  /** The same as rows, which the caller has to commit before the asker is answered. */
  List<NewRow> auditRows(Actor asker, Flow flow, Resolution resolution) {
    return news(asker, flow, resolution).stream().map(trail::rowOf).toList();
  }

  /** The {@code 1ClickEntity}. */
  JsonObject entity(Flow flow, Finder.Found found) {
    Resolution resolution = found.resolution();
    JsonObjectBuilder entity =
        entity(flow, identifiersOf(flow, found), resolution.credentials(), resolution.metadata());
    return (flow.ask.includeProofs()
            ? entity.add("verifiableCredentials", proofs(resolution))
            : entity)
        .build();
  }

  /** The same from a wallet. It is marked, since nothing ties that wallet to the proved phone. */
  JsonObject entity(Flow flow, JsonObject identity) {
    return entity(
            flow,
            Identifiers.of(flow.ask.whom().proved()).toJson(),
            identity.getJsonObject("credentials"),
            identity.getJsonObject("metadata").getJsonObject("credentials"))
        .add("fromWallet", true)
        .build();
  }

  NewRow auditRow(Actor asker, Flow flow, JsonObject identity) {
    return trail.rowOf(
        FactsDisclosed.of(
            asker,
            "flow " + flow.id + ", from a wallet",
            identity.getJsonObject("credentials").keySet().stream()));
  }

  /** Version 1's answer, with the items as they were issued. */
  JsonObject sharedItems(Flow flow, Finder.Found found) {
    return identifiersOf(flow, found)
        .add("uuid", flow.id.toString())
        .add(
            "credentials", Items.toJson(found.resolution().matches().map(Match::asIssued).toList()))
        .build();
  }

  private static JsonObjectBuilder entity(
      Flow flow, JsonObjectBuilder identifiers, JsonObject credentials, JsonObject metadata) {
    String method = flow.kind == Flow.Kind.API ? "customer_otp" : "otp";
    JsonObjectBuilder proved =
        Documents.object()
            .add(
                "verificationMethod",
                Documents.object().add(Words.of(flow.ask.whom().proved().kind()), method));
    flow.signals.ifPresent(signals -> proved.add("riskSignals", signals));
    return Documents.object()
        .add("identifiers", identifiers)
        .add("credentials", credentials)
        .add(
            "metadata", Documents.object().add("identifiers", proved).add("credentials", metadata));
  }

  private static List<FactsDisclosed> news(Actor asker, Flow flow, Resolution resolution) {
    List<String> paths = new ArrayList<>();
    Map<ProjectId, List<String>> byOwner = new HashMap<>();
    for (Match.Leaf leaf : resolution.leaves()) {
      paths.add(leaf.path());
      byOwner
          .computeIfAbsent(leaf.fact().terms().issuer(), owner -> new ArrayList<>())
          .add(leaf.path());
    }
    byOwner.remove(asker.project());
    List<FactsDisclosed> news = new ArrayList<>();
    news.add(FactsDisclosed.of(asker, "flow " + flow.id, paths.stream()));
    byOwner.forEach(
        (owner, own) ->
            news.add(
                FactsDisclosed.of(
                    asker.in(owner),
                    "flow " + flow.id + " of project " + asker.project(),
                    own.stream())));
    return news;
  }

  /** An email that was sent beside the phone is repeated only if it is the person's. */
  private static JsonObjectBuilder identifiersOf(Flow flow, Finder.Found found) {
    Identifiers asked = flow.ask.whom();
    return new Identifiers(
            asked.email().filter(email -> found.email().equals(Optional.of(email))), asked.phone())
        .toJson();
  }

  private JsonArray proofs(Resolution resolution) {
    List<CredentialId> ids =
        resolution.leaves().stream()
            .flatMap(leaf -> leaf.fact().credential().stream())
            .distinct()
            .toList();
    return Documents.array(
        credentials.findAll(ids).stream()
            .sorted(Comparator.comparing(stored -> ids.indexOf(stored.id())))
            .flatMap(stored -> credentials.bodyOf(stored).stream())
            .toList());
  }
}
