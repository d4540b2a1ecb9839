package org.attestry.wallets.present;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.formats.jsonld.TypeNames;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.requests.flow.Misspellings;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.RequestReader;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormFields;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.Cards;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.ClaimPath;
import org.attestry.wallets.dcql.CredentialQuery;
import org.attestry.wallets.dcql.Query;
import org.attestry.wallets.facts.Catalogue;
import org.attestry.wallets.facts.Questionnaire;
import org.attestry.wallets.profile.Profile;

/** Makes a query of whichever of its three forms a request has. */
@Singleton
class Queries {
  static final String REQUESTS = "credentialRequests";

  private final Templates templates;
  private final Types types;
  private final Cards cards;
  private final Policies policies;

  @Inject
  Queries(Templates templates, Types types, Cards cards, Policies policies) {
    this.templates = templates;
    this.types = types;
    this.cards = cards;
    this.policies = policies;
  }

  /** Notes faults on the fields, and then may be empty. */
  Optional<Query> read(ProjectId project, Profile profile, Field body) {
    if (Stream.of("dcql", "template", REQUESTS).filter(name -> body.get(name).isPresent()).count()
        != 1) {
      body.refuse("needs exactly one of dcql, template and credentialRequests");
      return Optional.empty();
    }
    if (body.get("template").isPresent()) {
      return ofTemplate(project, profile, body);
    }
    Stream.of("claims", "formats")
        .map(body::get)
        .filter(Field::isPresent)
        .forEach(field -> field.refuse("goes only with template"));
    if (body.get(REQUESTS).isPresent()) {
      List<CredentialRequest> requests = RequestReader.read(body.get(REQUESTS));
      Misspellings.noteIn(body.get(REQUESTS));
      body.finish();
      return body.get(REQUESTS).attempt(() -> questionnaire(project, requests).query());
    }
    Query query = Query.read(body.get("dcql"));
    query
        .credentials()
        .forEach(
            credential -> body.get("dcql").attempt(() -> credential.format().allowedBy(profile)));
    return Optional.of(query);
  }

  /** The project's own, or a partner's. */
  Template template(ProjectId project, String id) {
    return withPartners(project)
        .flatMap(owner -> templates.find(owner, id).stream())
        .findFirst()
        .orElseThrow(() -> Failure.invalid("there is no template " + Documents.quote(id)));
  }

  Questionnaire questionnaire(ProjectId project, List<CredentialRequest> requests) {
    return new Questionnaire(
        requests,
        new Catalogue(
            cards::vctOf,
            name ->
                withPartners(project)
                    .flatMap(owner -> types.find(owner, name).stream())
                    .map(Queries::registered)
                    .distinct()
                    .toList()));
  }

  /** Any one of the formats will do. The W3C's are asked for only by name, as they hide nothing. */
  private Optional<Query> ofTemplate(ProjectId project, Profile profile, Field body) {
    List<WalletFormat> formats =
        WalletFormat.read(
            body.get("formats"), profile, List.of(WalletFormat.SD_JWT, WalletFormat.MDOC));
    List<ClaimPath> paths = paths(body);
    return body.get("template")
        .parse(id -> template(project, id))
        .map(cards::of)
        .map(card -> formats.stream().map(format -> query(card, format, paths)).toList())
        .map(
            all ->
                new Query(
                    all,
                    all.size() < 2
                        ? List.of()
                        : List.of(
                            new Query.Choice(
                                all.stream().map(one -> List.of(one.id())).toList(), true))));
  }

  private CredentialQuery query(Card card, WalletFormat format, List<ClaimPath> paths) {
    List<List<String>> names =
        switch (format) {
          // Copies from before the template named its own vct have the type's.
          case SD_JWT ->
              Stream.of(card.vct(), cards.vctOf(card.type().id()))
                  .distinct()
                  .map(List::of)
                  .toList();
          case MDOC -> List.of(List.of(card.docType()));
          // The standard wants whole IRIs, and wallets without JSON-LD compare the names.
          case JWT_VC, LDP_VC ->
              List.of(card.w3cTypes().stream().map(TypeNames::iriOf).toList(), card.w3cTypes());
        };
    return CredentialQuery.of(
        format.slug(),
        format,
        names,
        paths.stream().map(path -> new ClaimPath(card.place(format, path.steps()))).toList());
  }

  /** Each is a list of steps, or names with dots between them. */
  private static List<ClaimPath> paths(Field body) {
    List<Field> fields = body.get("claims").required().items();
    List<JsonValue> given =
        body.object().map(all -> Documents.findItems(all, "claims")).orElse(List.of());
    return IntStream.range(0, fields.size())
        .boxed()
        .flatMap(
            index ->
                fields
                    .get(index)
                    .attempt(
                        () ->
                            ClaimPath.read(
                                Documents.findText(given.get(index))
                                    .<JsonValue>map(
                                        text -> Documents.array(List.of(text.split("\\.", -1))))
                                    .orElse(given.get(index))))
                    .stream())
        .toList();
  }

  private Stream<ProjectId> withPartners(ProjectId project) {
    return Stream.concat(Stream.of(project), policies.of(project).trusts().stream());
  }

  private static Catalogue.Registered registered(CredentialType type) {
    Map<String, Boolean> fields = new LinkedHashMap<>();
    FormFields.of(type)
        .forEach(field -> fields.merge(field.path().get(0), field.required(), Boolean::logicalOr));
    fields.remove("id");
    return new Catalogue.Registered(type.id(), fields);
  }
}
