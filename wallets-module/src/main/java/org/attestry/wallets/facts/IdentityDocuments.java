package org.attestry.wallets.facts;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.ClaimPath;

/** Where the EU's PID and a mobile driving licence keep the library's facts. */
final class IdentityDocuments {
  private static final JsonObject DOCUMENTS =
      Resources.json(IdentityDocuments.class, "identity-documents.json");
  private static final String GOVERNMENT_ID = "GovernmentIdCredential";

  /** ISO/IEC 5218, as the PID's rulebook extends it. */
  private static final Map<String, String> SEXES =
      Map.of("1", "Male", "2", "Female", "3", "Other", "4", "Other", "5", "Other", "6", "Other");

  private IdentityDocuments() {}

  static List<Carrier> carrying(LibraryType type) {
    List<Carrier> carriers = new ArrayList<>();
    DOCUMENTS.forEach(
        (name, document) -> {
          // A State is an address's, unless it is asked for as part of the document itself.
          JsonObject paths =
              document
                  .asJsonObject()
                  .getJsonObject(type.name().equals(GOVERNMENT_ID) ? "ofDocument" : "ofPerson");
          List<Carrier.Part> parts =
              type.family()
                  .filter(leaf -> paths.containsKey(leaf.name()))
                  .map(
                      leaf ->
                          new Carrier.Part(
                              leaf.name(),
                              leaf.ownField().orElseThrow(),
                              ClaimPath.read(paths.getJsonArray(leaf.name())),
                              false,
                              value -> convert(leaf.name(), value)))
                  .toList();
          carriers.add(
              new Carrier(
                  name,
                  type.name(),
                  WalletFormat.parse(Members.text(document, "format")),
                  Members.texts(document, "type"),
                  parts,
                  Optional.empty(),
                  "government_id"));
        });
    return carriers;
  }

  private static Optional<JsonValue> convert(String leaf, JsonValue value) {
    Optional<String> text = Members.texts(value).stream().findFirst();
    Optional<String> converted =
        switch (leaf) {
          case "SexCredential", "GenderCredential" ->
              Optional.ofNullable(SEXES.get(value.toString()));
          case "StateCredential" -> text.map(region -> region.replaceFirst("^[A-Z]{2}-", ""));
          case "DocumentTypeCredential" -> text.map(country -> "Drivers License");
          case "BirthDateCredential", "IssuanceDateCredential", "ExpirationDateCredential" ->
              text.map(day -> day.split("T", 2)[0]);
          default -> text;
        };
    return converted.map(Documents::string);
  }
}
