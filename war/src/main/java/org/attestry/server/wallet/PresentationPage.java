package org.attestry.server.wallet;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Collection;
import java.util.List;
import org.attestry.kernel.json.Documents;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.server.page.Visitor;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.present.Browsers;
import org.attestry.wallets.present.Presentation;
import org.attestry.wallets.present.Presentations;
import org.attestry.wallets.present.RequestObjects;
import org.jspecify.annotations.Nullable;

/** One request to a wallet in the admin: its QR code, and then what came of it. */
@Named
@RequestScoped
public class PresentationPage {
  private JsonObject result = JsonValue.EMPTY_JSON_OBJECT;
  private @Nullable Presentation presentation;

  private final Presentations presentations;
  private final RequestObjects requests;
  private final Browsers browsers;
  private final Visitor visitor;
  private final Here here;
  private final Show show;

  @Inject
  PresentationPage(
      Presentations presentations,
      RequestObjects requests,
      Browsers browsers,
      Visitor visitor,
      Here here,
      Show show) {
    this.presentations = presentations;
    this.requests = requests;
    this.browsers = browsers;
    this.visitor = visitor;
    this.here = here;
    this.show = show;
  }

  /** A credential that the wallet has shown. */
  public record Shown(String issuer, boolean issuedHere, String format, List<Show.Line> claims) {}

  public void open() {
    presentation = presentations.get(visitor.project(), here.text("id"));
    result = presentations.read(visitor.reader(), presentation);
  }

  public String getStatus() {
    return result.getString("status");
  }

  public String getError() {
    return result.getString("error", "");
  }

  public JsonObject getResult() {
    return result;
  }

  public Scan getScan() {
    return Scan.of(requireNonNull(presentation), requests, browsers);
  }

  public String getUrl() {
    return browsers.pageUrl(requireNonNull(presentation));
  }

  public List<Shown> getCredentials() {
    return Documents.findObject(result, "credentials").stream()
        .flatMap(byQuery -> byQuery.values().stream())
        .flatMap(list -> list.asJsonArray().stream())
        .map(credential -> shown(credential.asJsonObject()))
        .toList();
  }

  private Shown shown(JsonObject credential) {
    String format = credential.getString("format");
    JsonObject claims =
        Documents.findObject(credential, "claims").orElse(JsonValue.EMPTY_JSON_OBJECT);
    // An mdoc's namespaces mean nothing to a reader.
    Collection<JsonValue> parts =
        WalletFormat.parse(format) == WalletFormat.MDOC ? claims.values() : List.of(claims);
    return new Shown(
        credential.getString("issuerName", credential.getString("issuer")),
        credential.getBoolean("issuedHere"),
        format,
        parts.stream()
            .flatMap(
                part ->
                    show.claims(Documents.object().add(Envelope.SUBJECT, part).build()).stream())
            .toList());
  }
}
