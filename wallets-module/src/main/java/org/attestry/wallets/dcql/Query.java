package org.attestry.wallets.dcql;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/**
 * A whole query.
 *
 * @param sets the combinations that would do; every credential, if empty
 */
public record Query(List<CredentialQuery> credentials, List<Choice> sets) {
  /** A credential set: any one of its options, each of which lists credentials' ids. */
  public record Choice(List<List<String>> options, boolean required) {}

  /** Notes each fault at its place. The result counts only once the request has been finished. */
  public static Query read(Field query) {
    return QueryReader.read(query);
  }

  public Optional<CredentialQuery> find(String id) {
    return credentials.stream().filter(credential -> credential.id().equals(id)).findFirst();
  }

  /**
   * Of the ids that were answered, those that belong to an option that is whole.
   *
   * @throws Failure if something that is required is missing
   */
  public Set<String> met(Set<String> answered) {
    List<Choice> all =
        sets.isEmpty()
            ? List.of(
                new Choice(List.of(credentials.stream().map(CredentialQuery::id).toList()), true))
            : sets;
    Set<String> met = new HashSet<>();
    for (Choice set : all) {
      List<List<String>> whole = set.options().stream().filter(answered::containsAll).toList();
      if (whole.isEmpty() && set.required()) {
        throw Failure.invalid(
            set.options().stream()
                .map(option -> String.join(" with ", option))
                .collect(Collectors.joining(" or ", "the answer lacks ", "")));
      }
      whole.forEach(met::addAll);
    }
    return met;
  }

  public JsonObject json() {
    JsonObjectBuilder json =
        Documents.object()
            .add(
                "credentials",
                Documents.array(credentials.stream().map(CredentialQuery::json).toList()));
    JsonArrayBuilder written = Documents.array();
    sets.forEach(
        set ->
            written.add(
                Documents.object()
                    .add("options", Documents.array(set.options()))
                    .add("required", set.required())));
    return (sets.isEmpty() ? json : json.add("credential_sets", written)).build();
  }
}
