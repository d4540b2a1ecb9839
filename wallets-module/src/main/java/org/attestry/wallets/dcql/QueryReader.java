package org.attestry.wallets.dcql;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.wallets.copy.WalletFormat;

/** Reads a query strictly, since a member that went unnoticed would be a check that is not made. */
final class QueryReader {
  private static final int MAX_ITEMS = 500;
  private static final int MAX_NAME = 2048;

  private QueryReader() {}

  static Query read(Field query) {
    query.only("credentials", "credential_sets");
    List<CredentialQuery> credentials =
        list(query.get("credentials").required(), QueryReader::credential);
    List<String> ids = credentials.stream().map(CredentialQuery::id).toList();
    requireDistinct(query.get("credentials"), ids);
    return new Query(
        credentials,
        list(
            query.get("credential_sets"),
            set ->
                Optional.of(
                    new Query.Choice(
                        options(
                            set.only("options", "required", "purpose").get("options").required(),
                            ids),
                        set.get("required").bool().orElse(true)))));
  }

  private static Optional<CredentialQuery> credential(Field query) {
    String binding = "require_cryptographic_holder_binding";
    query.only(
        "id", "format", "multiple", "meta", "trusted_authorities", binding, "claims", "claim_sets");
    if (!query.get(binding).bool().orElse(true)) {
      query
          .get(binding)
          .refuse("cannot be false: only a credential whose holder proves its key is verified");
    }
    Optional<String> id = query.get("id").required().parse(QueryReader::id);
    Optional<WalletFormat> format = query.get("format").required().parse(WalletFormat::parse);
    boolean chosen = query.get("claim_sets").isPresent();
    List<CredentialQuery.Claim> claims =
        list(query.get("claims"), claim -> claim(claim, chosen, format));
    List<String> claimIds =
        claims.stream().map(CredentialQuery.Claim::id).filter(name -> !name.isEmpty()).toList();
    requireDistinct(query.get("claims"), claimIds);
    return format.map(
        known ->
            new CredentialQuery(
                id.orElse(""),
                known,
                query.get("multiple").bool().orElse(false),
                types(query.get("meta").required(), known),
                list(query.get("trusted_authorities"), QueryReader::authority).stream()
                    .flatMap(List::stream)
                    .toList(),
                claims,
                options(query.get("claim_sets"), claimIds)));
  }

  private static List<List<String>> types(Field meta, WalletFormat format) {
    String name = CredentialQuery.metaOf(format);
    Field given = meta.only(name).get(name).required();
    return switch (format) {
      case SD_JWT -> list(given, type -> type.line(MAX_NAME).map(List::of));
      case MDOC -> given.line(MAX_NAME).map(List::of).stream().toList();
      case JWT_VC, LDP_VC ->
          list(given, all -> Optional.of(list(all, type -> type.line(MAX_NAME))));
    };
  }

  private static Optional<List<String>> authority(Field authority) {
    return authority
        .only("type", "values")
        .get("type")
        .required()
        .choice(Map.of("aki", true))
        .map(known -> list(authority.get("values").required(), value -> value.line(MAX_NAME)));
  }

  private static Optional<CredentialQuery.Claim> claim(
      Field claim, boolean named, Optional<WalletFormat> format) {
    claim.only("id", "path", "values", "intent_to_retain");
    String id =
        (named ? claim.get("id").required() : claim.get("id")).parse(QueryReader::id).orElse("");
    JsonObject json = claim.object().orElse(JsonValue.EMPTY_JSON_OBJECT);
    List<JsonValue> values = Documents.findItems(json, "values");
    if (claim.get("values").isPresent()
        && (values.isEmpty() || !values.stream().allMatch(QueryReader::isPlain))) {
      claim.get("values").refuse("must list strings, whole numbers or booleans");
    }
    Field path = claim.get("path").required();
    return Documents.find(json, "path")
        .flatMap(steps -> path.attempt(() -> path(steps, format)))
        .map(known -> new CredentialQuery.Claim(id, known, values));
  }

  private static ClaimPath path(JsonValue steps, Optional<WalletFormat> format) {
    ClaimPath path = ClaimPath.read(steps);
    if (format.equals(Optional.of(WalletFormat.MDOC))
        && (path.steps().size() != 2 || !(path.steps().get(1) instanceof JsonString))) {
      throw Failure.invalid("expected an mdoc's namespace and element");
    }
    return path;
  }

  private static List<List<String>> options(Field options, List<String> known) {
    return list(
        options, option -> Optional.of(list(option, item -> item.parse(id -> among(known, id)))));
  }

  /** No list of a query may be empty. */
  private static <T> List<T> list(Field list, Function<Field, Optional<T>> read) {
    List<Field> items = list.items();
    if (list.isArray() && (items.isEmpty() || items.size() > MAX_ITEMS)) {
      list.refuse("must have 1 to " + MAX_ITEMS + " items");
      return List.of();
    }
    return items.stream().flatMap(item -> read.apply(item.required()).stream()).toList();
  }

  private static void requireDistinct(Field list, List<String> ids) {
    if (Set.copyOf(ids).size() < ids.size()) {
      list.refuse("has the same id twice");
    }
  }

  private static String among(List<String> known, String id) {
    if (!known.contains(id)) {
      throw Failure.invalid("the query has no " + Documents.quote(id));
    }
    return id;
  }

  private static String id(String text) {
    if (!text.matches("[\\w-]{1,100}")) {
      throw Failure.invalid("expected letters, digits, _ and -, got " + Documents.quote(text));
    }
    return text;
  }

  private static boolean isPlain(JsonValue value) {
    return value instanceof JsonString || value.toString().matches("true|false|-?\\d+");
  }
}
