package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.project.ProjectSettings;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.wallets.profile.Profile;
import org.attestry.wallets.profile.Profiles;
import org.attestry.wallets.trust.TrustedIssuer;
import org.attestry.wallets.trust.TrustedIssuers;

/** The issuers that a project trusts, and what it demands of wallets. */
@Named
@RequestScoped
public class TrustPage {
  /** A new entry goes first, so that its faults are named as these inputs are. */
  private static final String NEW = TrustedIssuers.MEMBER + ".0.";

  private static final String HAIP = "wallets.haip";
  private static final String ROOTS = "wallets.attestationRoots";

  private final TrustedIssuers issuers;
  private final Profiles profiles;
  private final ProjectSettings settings;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  TrustPage(
      TrustedIssuers issuers,
      Profiles profiles,
      ProjectSettings settings,
      Visitor visitor,
      Form form,
      Here here) {
    this.issuers = issuers;
    this.profiles = profiles;
    this.settings = settings;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public void prefill() {
    Profile profile = profiles.of(visitor.project());
    form.getValues().put(HAIP, profile.haip());
    form.getValues()
        .put(
            ROOTS,
            profile.attestationRoots().stream()
                .map(Certificates::pem)
                .collect(Collectors.joining("\n")));
  }

  public List<TrustedIssuer> getIssuers() {
    return issuers.of(visitor.project());
  }

  public String knownBy(TrustedIssuer issuer) {
    return issuer
        .id()
        .orElseGet(
            () -> "Certificates below " + Certificates.subjectOf(issuer.root().orElseThrow()));
  }

  /** Names an entry whatever its place in the list is by now. */
  public String keyOf(TrustedIssuer issuer) {
    return Sha.SHA_256.hex(Documents.text(issuer.json()));
  }

  public void add() {
    JsonObjectBuilder entry = Documents.object();
    Stream.of("name", "id", "certificate")
        .filter(name -> !form.text(NEW + name).isBlank())
        .forEach(name -> entry.add(name, form.text(NEW + name).strip()));
    List<String> types = pieces(NEW + "types", "\\R");
    if (!types.isEmpty()) {
      entry.add("types", Documents.array(types));
    }
    keep(
        "The issuer is trusted.",
        Stream.concat(Stream.of(entry.build()), getIssuers().stream().map(TrustedIssuer::json))
            .distinct());
  }

  public void remove() {
    keep(
        "The issuer is no longer trusted.",
        getIssuers().stream()
            .filter(issuer -> !keyOf(issuer).equals(here.text("target")))
            .map(TrustedIssuer::json));
  }

  public void saveProfile() {
    JsonObjectBuilder profile =
        Documents.object()
            .add("haip", form.isOn(HAIP))
            .add(
                "attestationRoots",
                Documents.array(pieces(ROOTS, "(?<=-----END CERTIFICATE-----)")));
    change("The demands on wallets are saved.", Documents.object().add("wallets", profile));
  }

  private void keep(String notice, Stream<JsonObject> entries) {
    change(
        notice, Documents.object().add(TrustedIssuers.MEMBER, Documents.array(entries.toList())));
  }

  private void change(String notice, JsonObjectBuilder changes) {
    form.change(notice, editor -> settings.change(editor, Field.root(changes.build())));
  }

  private List<String> pieces(String input, String between) {
    return Stream.of(form.text(input).split(between))
        .map(String::strip)
        .filter(piece -> !piece.isEmpty())
        .toList();
  }
}
