package org.attestry.requests.resolve;

import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;

/** Reads {@code credentialRequests}, and notes each fault at its place. */
public final class RequestReader {
  private static final int MAX_REQUESTS = 100;
  private static final LibraryType ADDRESS = Library.find("AddressCredential").orElseThrow();
  private static final Map<String, CredentialRequest.Mandatory> MANDATORY =
      Map.of(
          "yes",
          CredentialRequest.Mandatory.YES,
          "if_available",
          CredentialRequest.Mandatory.IF_AVAILABLE,
          "no",
          CredentialRequest.Mandatory.NO);

  private RequestReader() {}

  public static List<CredentialRequest> read(Field list) {
    if (!list.isPresent() || list.is(JsonValue.EMPTY_JSON_ARRAY)) {
      return CredentialRequest.DEFAULT;
    }
    List<CredentialRequest> requests = level(list, Optional.empty());
    refuseLooseAddress(list, requests.stream().map(CredentialRequest::type).toList());
    return requests;
  }

  /** Parts that are not in one address could belong to different ones. */
  public static void refuseLooseAddress(Field list, List<String> types) {
    List<String> parts =
        ADDRESS.children().stream().map(LibraryType::name).filter(types::contains).toList();
    if (parts.size() > 1) {
      list.refuse(
          String.join(" and ", parts)
              + " are parts of an address; make them children of an AddressCredential, so that they belong together");
    }
  }

  /** Refuses a type that is not one of the parent's children. */
  public static String requireChildOf(LibraryType parent, String name) {
    List<String> names = parent.children().stream().map(LibraryType::name).toList();
    if (!names.contains(name)) {
      throw Failure.invalid(
          "%s is not a child of %s; expected one of %s"
              .formatted(Documents.quote(name), parent.name(), String.join(", ", names)));
    }
    return name;
  }

  private static List<CredentialRequest> level(Field list, Optional<LibraryType> parent) {
    List<Field> items = list.items();
    if (items.size() > MAX_REQUESTS) {
      list.refuse("has more than the limit of " + MAX_REQUESTS + " requests");
      return List.of();
    }
    Map<String, CredentialRequest> byKey = new LinkedHashMap<>();
    for (Field item : items) {
      one(item.required(), parent)
          .ifPresent(
              request -> {
                if (byKey.putIfAbsent(request.key(), request) != null) {
                  item.get("type")
                      .refuse(
                          "another request already answers under the key "
                              + Documents.quote(request.key()));
                }
              });
    }
    return List.copyOf(byKey.values());
  }

  private static Optional<CredentialRequest> one(Field item, Optional<LibraryType> parent) {
    Optional<String> type =
        item.get("type")
            .required()
            .parse(
                name ->
                    parent
                        .map(known -> requireChildOf(known, name))
                        .orElseGet(() -> typeName(name)));
    boolean required = item.get("required").bool().orElse(false);
    CredentialRequest.Mandatory mandatory =
        item.get("mandatory")
            .choice(MANDATORY)
            .orElse(required ? CredentialRequest.Mandatory.YES : CredentialRequest.Mandatory.NO);
    boolean multi = item.get("multi").bool().orElse(false) && parent.isEmpty();
    Set<String> issuers =
        item.get("issuers").items().stream()
            .flatMap(issuer -> issuer.required().line(100).stream())
            .map(id -> id.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return type.map(
        name ->
            new CredentialRequest(
                name, mandatory, multi, children(item.get("children"), name), issuers));
  }

  private static List<CredentialRequest> children(Field list, String type) {
    Optional<LibraryType> composite = Library.find(type).filter(LibraryType::isComposite);
    if (composite.isPresent()) {
      return level(list, composite);
    }
    if (!list.items().isEmpty()) {
      list.refuse(Documents.quote(type) + " is not a composite type, so it has no children");
    }
    return List.of();
  }

  private static String typeName(String text) {
    return TypeId.parse(text)
        .orElseThrow(
            () -> Failure.invalid("expected a type's name or id, got " + Documents.quote(text)))
        .toString();
  }
}
