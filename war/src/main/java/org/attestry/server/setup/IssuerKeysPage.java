package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.KeyKind;

/** The part of the keys page that has the keys of the standard formats. */
@Named
@RequestScoped
public class IssuerKeysPage {
  private final Supplier<List<IssuerKey>> listed = Once.of(this::list);

  private final IssuerKeys keys;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  IssuerKeysPage(IssuerKeys keys, Visitor visitor, Form form, Here here) {
    this.keys = keys;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public List<IssuerKey> getKeys() {
    return listed.get();
  }

  public void rotate() {
    form.change(
        "A new key takes its place. What the old one signed stays valid.",
        editor -> keys.rotate(editor, KeyKind.parse(here.text("target"))));
  }

  public void compromise() {
    form.change(
        "The key is marked, and nothing that it signed counts. Holders can download their credentials again.",
        editor -> keys.compromise(editor, here.text("target")));
  }

  private List<IssuerKey> list() {
    return keys.all(visitor.project()).stream()
        .sorted(Comparator.comparing(IssuerKey::kind))
        .toList();
  }
}
