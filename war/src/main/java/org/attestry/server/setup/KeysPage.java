package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonArray;
import java.util.List;
import java.util.function.Supplier;
import org.attestry.identity.access.ApiKey;
import org.attestry.identity.access.ApiKeys;
import org.attestry.identity.access.KeySpec;
import org.attestry.identity.access.KeyText;
import org.attestry.identity.access.Scope;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.signing.SigningKey;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** The project's API keys and signing keys. */
@Named
@RequestScoped
public class KeysPage {
  private final Supplier<Page<ApiKey>> apiKeys = Once.of(this::listApiKeys);
  private final Supplier<List<SigningKey>> signingKeys = Once.of(this::listSigningKeys);

  private final ApiKeys keys;
  private final SigningKeys signing;
  private final HostedDids hosted;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  KeysPage(
      ApiKeys keys, SigningKeys signing, HostedDids hosted, Visitor visitor, Form form, Here here) {
    this.keys = keys;
    this.signing = signing;
    this.hosted = hosted;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public Page<ApiKey> getApiKeys() {
    return apiKeys.get();
  }

  public List<SigningKey> getSigningKeys() {
    return signingKeys.get();
  }

  public List<Scope> getScopes() {
    return List.of(Scope.values());
  }

  public String getDid() {
    return hosted.of(visitor.project()).value();
  }

  public void create() {
    form.attempt(
        () -> {
          JsonArray scopes =
              Documents.array(
                  getScopes().stream()
                      .filter(scope -> form.isOn("scopes." + scope.name()))
                      .map(Scope::toString)
                      .toList());
          KeySpec spec =
              ApiKeys.read(
                  Field.root(
                      Documents.object()
                          .add("name", form.text("name"))
                          .add("scopes", scopes)
                          .add("browser", form.isOn("browser"))
                          .build()));
          Secret text = KeyText.generate(spec.browser());
          keys.create(visitor.editor(), spec, text);
          form.done("Copy the key now. It is not shown again.", text.reveal(), here.url());
        });
  }

  public void delete() {
    form.change(
        "The key is deleted.", editor -> keys.delete(editor, here.text("target"), key -> {}));
  }

  public void rotate() {
    form.change("New credentials are signed with a new key. Old ones stay valid.", signing::rotate);
  }

  public void compromise() {
    form.change(
        "The key is marked, and all that it signed is revoked.",
        editor -> signing.compromise(editor, Address.parse(here.text("target"))));
  }

  private Page<ApiKey> listApiKeys() {
    return keys.list(visitor.project(), here.page());
  }

  private List<SigningKey> listSigningKeys() {
    return signing.all(visitor.project());
  }
}
