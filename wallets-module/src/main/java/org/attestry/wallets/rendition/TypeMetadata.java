package org.attestry.wallets.rendition;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.attestry.wallets.key.IssuerNames;

/** A type as SD-JWT VC describes it, at the URL that is its {@code vct}. */
public final class TypeMetadata {
  private TypeMetadata() {}

  /** Credentials name it for good, so it must never change. */
  public static String urlOf(IssuerNames names, TypeId type) {
    return names.route("credentials/types/" + type + "/vct");
  }

  /** The type of this server that a {@code vct} would name. It may not exist. */
  public static Optional<TypeId> typeAt(IssuerNames names, String vct) {
    return TypeId.parse(vct.replaceFirst(".*/([^/]+)/vct$", "$1"))
        .filter(type -> urlOf(names, type).equals(vct));
  }

  public static JsonObject of(IssuerNames names, CredentialType type) {
    String title = type.definition().title();
    JsonArrayBuilder claims = Documents.array();
    for (FormField field : FormFields.of(type)) {
      claims.add(
          Documents.object()
              .add("path", Documents.array(pathOf(field)))
              .add("display", display("label", field.title()))
              .add("sd", "always"));
    }
    JsonObjectBuilder metadata =
        Documents.object().add("vct", urlOf(names, type.id())).add("name", title);
    Documents.findText(type.jsonSchema(), "description")
        .ifPresent(text -> metadata.add("description", text));
    return metadata.add("display", display("name", title)).add("claims", claims).build();
  }

  /** Whether an SD-JWT has a use of its own for a name. Such a claim lies one level down. */
  public static boolean isReserved(String name) {
    return !JsonValue.TRUE.equals(
        SdJwtVc.claimsOf(Documents.object().add(name, true).build()).get(name));
  }

  private static List<String> pathOf(FormField field) {
    return isReserved(field.path().get(0))
        ? Stream.concat(Stream.of(Envelope.SUBJECT), field.path().stream()).toList()
        : field.path();
  }

  /** Earlier drafts call the locale {@code lang}. A type does not say which language it is in. */
  private static JsonArrayBuilder display(String member, String text) {
    return Documents.array()
        .add(Documents.object().add("locale", "en").add("lang", "en").add(member, text));
  }
}
