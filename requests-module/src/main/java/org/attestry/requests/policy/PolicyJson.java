package org.attestry.requests.policy;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;

/** A policy as the project's routes show it, which is also how it is stored. */
final class PolicyJson {
  private static final int MAX_PARTNERS = 100;
  private static final int MAX_LISTED = 1000;

  private PolicyJson() {}

  /** The policy with the members that are given replaced. Faults are noted on the fields. */
  static Policy change(Policy old, Field changes, Function<String, ProjectId> partner) {
    Field click =
        changes
            .get("oneClick")
            .only(
                "flow",
                "riskSignals",
                "additionalInputs",
                "redirectOrigins",
                "allowList",
                "blockList",
                "wallet");
    Policy.OneClick before = old.oneClick();
    var oneClick =
        new Policy.OneClick(
            click.get("flow").choice(Policy.Mode.class).orElse(before.flow()),
            click.get("riskSignals").choice(Policy.Signals.class).orElse(before.riskSignals()),
            click
                .get("additionalInputs")
                .choice(Policy.Inputs.class)
                .orElse(before.additionalInputs()),
            list(click.get("redirectOrigins"), MAX_PARTNERS, item -> item.parse(Policy::originOf))
                .orElse(before.redirectOrigins()),
            contacts(click.get("allowList")).orElse(before.allowList()),
            contacts(click.get("blockList")).orElse(before.blockList()),
            click.get("wallet").bool().orElse(before.wallet()));
    Map<ProjectId, Boolean> sharesWith =
        list(
                changes.get("sharesWith"),
                MAX_PARTNERS,
                item -> {
                  boolean consent =
                      item.only("project", "consent").get("consent").bool().orElse(true);
                  return item.get("project")
                      .required()
                      .parse(partner)
                      .map(project -> Map.entry(project, consent));
                })
            .<Map<ProjectId, Boolean>>map(
                shares ->
                    shares.stream()
                        .collect(
                            Collectors.toMap(
                                Map.Entry::getKey,
                                Map.Entry::getValue,
                                Boolean::logicalOr,
                                LinkedHashMap::new)))
            .orElse(old.sharesWith());
    return new Policy(
        oneClick,
        sharesWith,
        list(changes.get("trusts"), MAX_PARTNERS, item -> item.parse(partner))
            .orElse(old.trusts()));
  }

  static Policy restore(JsonObject stored) {
    return change(Policy.DEFAULT, Field.root(stored), id -> new ProjectId(UUID.fromString(id)));
  }

  static JsonObject write(Policy policy) {
    Policy.OneClick click = policy.oneClick();
    JsonArrayBuilder shares = Documents.array();
    policy
        .sharesWith()
        .forEach(
            (project, consent) ->
                shares.add(
                    Documents.object().add("project", project.toString()).add("consent", consent)));
    return Documents.object()
        .add(
            "oneClick",
            Documents.object()
                .add("flow", Words.of(click.flow()))
                .add("riskSignals", Words.of(click.riskSignals()))
                .add("additionalInputs", Words.of(click.additionalInputs()))
                .add("wallet", click.wallet())
                .add("redirectOrigins", Documents.array(click.redirectOrigins()))
                .add(
                    "allowList",
                    Documents.array(
                        click.allowList().stream().map(Contact::value).sorted().toList()))
                .add(
                    "blockList",
                    Documents.array(
                        click.blockList().stream().map(Contact::value).sorted().toList())))
        .add("sharesWith", shares)
        .add("trusts", Documents.array(policy.trusts().stream().map(ProjectId::toString).toList()))
        .build();
  }

  private static Optional<Set<Contact>> contacts(Field field) {
    return list(field, MAX_LISTED, item -> item.parse(Contact::emailOrPhone)).map(Set::copyOf);
  }

  private static <T> Optional<List<T>> list(
      Field field, int limit, Function<Field, Optional<T>> read) {
    if (field.items().size() > limit) {
      field.refuse("has more than the limit of " + limit + " entries");
    }
    return Optional.of(field)
        .filter(Field::isPresent)
        .map(
            given ->
                given.items().stream()
                    .limit(limit)
                    .flatMap(item -> read.apply(item.required()).stream())
                    .distinct()
                    .toList());
  }
}
