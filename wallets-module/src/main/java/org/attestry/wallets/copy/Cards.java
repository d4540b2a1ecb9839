package org.attestry.wallets.copy;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Members;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Templates;
import org.attestry.templates.template.WalletNames;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.catalogue.Types;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.rendition.TypeMetadata;
import org.jspecify.annotations.Nullable;

/** Describes templates and the library's types for wallets. */
@Singleton
public class Cards {
  private final Templates templates;
  private final Types types;
  private final Images images;
  private final IssuerNames names;

  @Inject
  Cards(Templates templates, Types types, Images images, IssuerNames names) {
    this.templates = templates;
    this.types = types;
    this.images = images;
    this.names = names;
  }

  public Optional<Card> find(ProjectId project, String key) {
    return Library.find(key).map(this::of).or(() -> templates.find(project, key).map(this::of));
  }

  public Card of(LibraryType library) {
    TypeId id = TypeId.builtIn(library.name());
    return new Card(
        library.name(),
        types.get(id),
        Documents.object().add("name", library.title()).build(),
        vctOf(id),
        Card.docTypeOf(id),
        Card.docTypeOf(id));
  }

  public Card of(Template template) {
    TypeId id = template.spec().type();
    JsonObject metadata = template.spec().metadata();
    JsonObjectBuilder look = Documents.object().add("name", template.name());
    Documents.findText(metadata, "description").ifPresent(text -> look.add("description", text));
    Map<ImageKind, Image> uploaded = images.of(template);
    urlOf(uploaded.get(ImageKind.BADGE))
        .or(() -> Documents.findText(metadata, "imageUrl").filter(Members::isWebUrl))
        .or(() -> urlOf(uploaded.get(ImageKind.LOGO)))
        .ifPresent(
            url ->
                look.add(
                    "logo", Documents.object().add("uri", url).add("alt_text", template.name())));
    TemplateOptions options = templates.optionsOf(template.id());
    String color = options.display().color().orElse(Display.DEFAULT_COLOR);
    look.add("background_color", color).add("text_color", isLight(color) ? "#000000" : "#ffffff");
    WalletNames named = options.wallet();
    String docType = named.docType().orElse(Card.docTypeOf(id));
    return new Card(
        template.id().toString(),
        types.get(id),
        look.build(),
        named.vct().orElse(vctOf(id)),
        docType,
        named.namespace().orElse(docType));
  }

  public String vctOf(TypeId type) {
    return TypeMetadata.urlOf(names, type);
  }

  private Optional<String> urlOf(@Nullable Image image) {
    return Optional.ofNullable(image).map(known -> names.page(known.path().substring(1)));
  }

  /** By the luma of ITU-R BT.601. */
  private static boolean isLight(String color) {
    int rgb = Integer.parseInt(color.substring(1), 16);
    return 299 * (rgb >> 16) + 587 * (rgb >> 8 & 0xFF) + 114 * (rgb & 0xFF) > 150_000;
  }
}
