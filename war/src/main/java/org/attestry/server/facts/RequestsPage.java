package org.attestry.server.facts;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObjectBuilder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.requests.flow.Ask;
import org.attestry.requests.flow.OneClick;
import org.attestry.requests.person.Identifiers;
import org.attestry.server.page.Form;
import org.attestry.server.page.Show;
import org.attestry.server.page.Visitor;
import org.attestry.types.catalogue.TypeSearch;
import org.attestry.types.catalogue.Types;
import org.attestry.types.library.Library;

/** Composes credential requests, and tries them on a holder. */
@Named
@RequestScoped
public class RequestsPage {
  private String result = "";

  private final OneClick oneClick;
  private final Types types;
  private final RequestDraft draft;
  private final Visitor visitor;
  private final Form form;
  private final Show show;

  @Inject
  RequestsPage(
      OneClick oneClick, Types types, RequestDraft draft, Visitor visitor, Form form, Show show) {
    this.oneClick = oneClick;
    this.types = types;
    this.draft = draft;
    this.visitor = visitor;
    this.form = form;
    this.show = show;
  }

  public List<SelectItem> getTypes() {
    return Stream.concat(
            Library.all().stream()
                .map(type -> new SelectItem(type.name(), type.title()))
                .sorted(Comparator.comparing(SelectItem::getLabel)),
            types
                .search(visitor.project(), new TypeSearch("", true, false), PageRequest.first(1000))
                .items()
                .stream()
                .map(
                    type ->
                        new SelectItem(
                            type.id().toString(), type.definition().title() + " (this project)")))
        .toList();
  }

  public void add() {
    draft.add(form.text("type"));
    form.getValues().remove("type");
  }

  public String getResult() {
    return result;
  }

  public void tryOut() {
    form.attempt(
        () -> {
          Contact holder = Failure.at("/holder", () -> Contact.emailOrPhone(form.text("holder")));
          JsonObjectBuilder request =
              Identifiers.of(holder)
                  .toJson()
                  .addAll(Documents.object(draft.json()))
                  .add("birthDate", form.text("birthDate"));
          result = show.pretty(oneClick.tryOut(visitor.editor(), Ask.read(request.build())));
        });
  }
}
