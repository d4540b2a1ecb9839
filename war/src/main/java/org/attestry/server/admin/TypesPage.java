package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeSearch;
import org.attestry.types.catalogue.Types;
import org.attestry.types.definition.FieldList;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.types.polygon.PolygonDocuments;

/** The schema library, and one type of it. */
@Named
@RequestScoped
public class TypesPage {
  private final Supplier<Page<CredentialType>> found = Once.of(this::search);

  private final Types types;
  private final Visitor visitor;
  private final Here here;

  @Inject
  TypesPage(Types types, Visitor visitor, Here here) {
    this.types = types;
    this.visitor = visitor;
    this.here = here;
  }

  public Page<CredentialType> getFound() {
    return found.get();
  }

  public CredentialType getType() {
    return types
        .find(visitor.project(), here.text("id"))
        .orElseThrow(() -> Failure.notFound("There is no such type"));
  }

  public List<FormField> fieldsOf(CredentialType type) {
    return FormFields.of(type);
  }

  public String descriptionOf(CredentialType type) {
    return type.jsonSchema().getString("description", "");
  }

  /** Where it comes from. */
  public String originOf(CredentialType type) {
    if (type.id().project().equals(Optional.of(visitor.project()))) {
      return "This project";
    }
    return inLibrary(type)
        .map(known -> known.isComposite() ? "Library, composite" : "Library, atomic")
        .orElse(type.definition() instanceof FieldList ? "Built in, field list" : "Built in");
  }

  public List<LibraryType> getChildren() {
    return inLibrary(getType()).map(LibraryType::children).orElse(List.of());
  }

  /** Why it has no Polygon ID documents; empty if it has. */
  public String getPolygonObstacle() {
    try {
      new PolygonDocuments(getType()).schema();
      return "";
    } catch (Failure inexpressible) {
      return inexpressible.getMessage();
    }
  }

  private Page<CredentialType> search() {
    return types.search(
        visitor.project(),
        new TypeSearch(
            here.fields("q").get("q").line(200).orElse("").strip().toLowerCase(Locale.ROOT),
            true,
            true),
        here.page());
  }

  private static Optional<LibraryType> inLibrary(CredentialType type) {
    return Library.find(type.id().toString());
  }
}
