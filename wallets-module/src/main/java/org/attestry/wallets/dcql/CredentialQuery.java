package org.attestry.wallets.dcql;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.formats.jsonld.TypeNames;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.wallets.copy.WalletFormat;

/**
 * What is asked of one credential.
 *
 * @param types it has to have all the types of one of these lists
 * @param authorities key identifiers, one of which its certificates have to name; any, if empty
 * @param claimSets the choices of claims that would do, the best first; all claims, if empty
 */
public record CredentialQuery(
    String id,
    WalletFormat format,
    boolean multiple,
    List<List<String>> types,
    List<String> authorities,
    List<Claim> claims,
    List<List<String>> claimSets) {
  /**
   * One claim.
   *
   * @param id empty text if no set names it
   * @param values those that it may have; any, if empty
   */
  public record Claim(String id, ClaimPath path, List<JsonValue> values) {
    List<ClaimPath.Found> in(JsonObject document) {
      return path.in(document).stream()
          .filter(
              found ->
                  values.isEmpty() || values.stream().anyMatch(value -> same(value, found.value())))
          .toList();
    }

    JsonObject json() {
      JsonObjectBuilder json = id.isEmpty() ? Documents.object() : Documents.object().add("id", id);
      json.add("path", Documents.array(path.steps()));
      return (values.isEmpty() ? json : json.add("values", Documents.array(values))).build();
    }

    private static boolean same(JsonValue one, JsonValue other) {
      return (one instanceof JsonNumber number && other instanceof JsonNumber given)
          ? number.bigDecimalValue().compareTo(given.bigDecimalValue()) == 0
          : one.equals(other);
    }
  }

  /**
   * What a credential has proved.
   *
   * @param document what the paths of its format start from
   */
  public record Candidate(List<String> types, List<String> authorities, JsonObject document) {}

  /** For one credential of any of these types, which has to show all these claims. */
  public static CredentialQuery of(
      String id, WalletFormat format, List<List<String>> types, List<ClaimPath> paths) {
    return new CredentialQuery(
        id,
        format,
        false,
        types,
        List.of(),
        paths.stream().distinct().map(path -> new Claim("", path, List.of())).toList(),
        List.of());
  }

  /** The claims that were asked for, and no others. Throws a {@code Failure} if it does not fit. */
  public JsonObject excerpt(Candidate candidate) {
    if (types.stream().noneMatch(all -> all.stream().allMatch(type -> hasType(candidate, type)))) {
      throw Failure.invalid("it is not of a type that was asked for");
    }
    if (!authorities.isEmpty() && Collections.disjoint(authorities, candidate.authorities())) {
      throw Failure.invalid("its certificates name none of the trusted_authorities");
    }
    Stream<List<Claim>> choices =
        claimSets.isEmpty()
            ? Stream.of(claims)
            : claimSets.stream()
                .map(ids -> claims.stream().filter(claim -> ids.contains(claim.id())).toList());
    return choices
        .map(choice -> choice.stream().map(claim -> claim.in(candidate.document())).toList())
        .filter(found -> found.stream().noneMatch(List::isEmpty))
        .findFirst()
        .map(found -> Excerpt.of(found.stream().flatMap(List::stream).toList()))
        .orElseThrow(
            () ->
                Failure.invalid(
                    "it does not show the claims, or have the values, that were asked for"));
  }

  /** Those of a credential's types that this query names. */
  public List<String> named(Candidate candidate) {
    return candidate.types().stream()
        .filter(
            type ->
                types.stream()
                    .flatMap(List::stream)
                    .anyMatch(
                        wanted ->
                            hasType(
                                new Candidate(List.of(type), List.of(), candidate.document()),
                                wanted)))
        .toList();
  }

  JsonObject json() {
    JsonObjectBuilder json =
        Documents.object().add("id", id).add("format", format.toString()).add("meta", meta());
    if (multiple) {
      json.add("multiple", true);
    }
    if (!authorities.isEmpty()) {
      json.add(
          "trusted_authorities",
          Documents.array()
              .add(
                  Documents.object()
                      .add("type", "aki")
                      .add("values", Documents.array(authorities))));
    }
    if (!claims.isEmpty()) {
      json.add("claims", Documents.array(claims.stream().map(Claim::json).toList()));
    }
    return (claimSets.isEmpty() ? json : json.add("claim_sets", Documents.array(claimSets)))
        .build();
  }

  static String metaOf(WalletFormat format) {
    return switch (format) {
      case SD_JWT -> "vct_values";
      case MDOC -> "doctype_value";
      case JWT_VC, LDP_VC -> "type_values";
    };
  }

  private JsonObjectBuilder meta() {
    JsonValue value =
        switch (format) {
          case SD_JWT -> Documents.array(types.stream().flatMap(List::stream).toList());
          case MDOC -> Documents.string(types.get(0).get(0));
          case JWT_VC, LDP_VC -> Documents.array(types);
        };
    return Documents.object().add(metaOf(format), value);
  }

  /**
   * A W3C type is asked for by its whole IRI. A proof over RDF signs that IRI. Other proofs sign a
   * name beside a context that is not read here, so the IRI's last part has to do.
   */
  private boolean hasType(Candidate candidate, String wanted) {
    boolean unexpanded =
        format == WalletFormat.JWT_VC || candidate.document().containsKey(DataModel.CONTEXT);
    Predicate<String> isItsName =
        type ->
            type.equals(TypeNames.nameOf(wanted))
                || (unexpanded && type.equals(wanted.replaceFirst(".*[#/]", "")));
    return candidate.types().contains(wanted)
        || (format.isW3c() && candidate.types().stream().anyMatch(isItsName));
  }
}
