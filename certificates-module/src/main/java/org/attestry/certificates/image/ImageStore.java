package org.attestry.certificates.image;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateCopied;

/** Keeps logos and templates' images. Which there are is read for each use, so all nodes agree. */
@Singleton
public class ImageStore implements Images {
  private static final String COLUMNS = "id, version, media_type, width, height";
  private static final Select OWNED =
      new Select("select owner_id, kind, " + COLUMNS + " from image where owner_id = any(?)");
  private static final Select BY_ID =
      new Select("select " + COLUMNS + " from image where id = any(?)");
  private static final Select CONTENT =
      new Select("select id, content from image where id = any(?)");
  private static final int CACHED_BYTES = 16 << 20;

  private final Cache<Image, byte[]> contents =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher((Image image, byte[] content) -> content.length)
          .build();
  private final EntityManager entities;
  private final SharedReads reads;
  private final Transactions transactions;
  private final Locks locks;
  private final Event<Audited> events;

  @Inject
  ImageStore(
      EntityManager entities,
      SharedReads reads,
      Transactions transactions,
      Locks locks,
      Event<Audited> events) {
    this.entities = entities;
    this.reads = reads;
    this.transactions = transactions;
    this.locks = locks;
    this.events = events;
  }

  /** A project's logo or a template's image was set or removed. */
  record ImageChanged(Actor actor, UUID target) implements Audited {}

  @Override
  public Map<ImageKind, Image> of(ProjectId project) {
    return ownedBy(List.of(project.value()));
  }

  @Override
  public Map<ImageKind, Image> of(Template template) {
    return ownedBy(List.of(template.project().value(), template.id().value()));
  }

  @Override
  public byte[] content(Image image) {
    return contents.get(image, any -> row(CONTENT, image.id()).bytes("content"));
  }

  /** The image that a public address names. */
  public Image get(String id) {
    return imageIn(row(BY_ID, Ids.parse(id).orElseThrow(ImageStore::unknown)));
  }

  public Image putLogo(Actor actor, InputStream file) {
    return put(actor, actor.project().value(), ImageKind.LOGO, file);
  }

  public Image put(Actor actor, Template template, ImageKind kind, InputStream file) {
    return put(actor, template.id().value(), kind, file);
  }

  public void removeLogo(Actor actor) {
    remove(actor, actor.project().value(), ImageKind.LOGO);
  }

  public void remove(Actor actor, Template template, ImageKind kind) {
    remove(actor, template.id().value(), kind);
  }

  void copy(@Observes TemplateCopied copied) {
    UUID owner = copied.copy().id().value();
    ownedBy(List.of(copied.original().id().value()))
        .forEach(
            (kind, image) -> store(copied.actor(), owner, kind, Raster.of(image, content(image))));
  }

  private Image put(Actor actor, UUID owner, ImageKind kind, InputStream file) {
    return store(actor, owner, kind, Redrawing.of(file, kind));
  }

  private Image store(Actor actor, UUID owner, ImageKind kind, Raster raster) {
    return transactions.call(
        () -> {
          locks.hold(List.of("images of " + owner));
          Image old = ownedBy(List.of(owner)).get(kind);
          UUID id = old == null ? UUID.randomUUID() : old.id();
          remove(actor, owner, kind);
          Sql.change(
              entities,
              "insert into image ("
                  + COLUMNS
                  + ", owner_id, kind, content) values (?, ?, ?, ?, ?, ?, ?, ?)",
              id,
              raster.version(),
              raster.mediaType(),
              raster.width(),
              raster.height(),
              owner,
              kind.name(),
              raster.content());
          return new Image(
              id, raster.version(), raster.mediaType(), raster.width(), raster.height());
        });
  }

  private void remove(Actor actor, UUID owner, ImageKind kind) {
    transactions.run(
        () -> {
          Sql.change(
              entities, "delete from image where owner_id = ? and kind = ?", owner, kind.name());
          events.fire(new ImageChanged(actor, owner));
        });
  }

  private Map<ImageKind, Image> ownedBy(List<UUID> owners) {
    return reads.of(OWNED, owners).get().stream()
        .collect(Collectors.toMap(row -> ImageKind.valueOf(row.text("kind")), ImageStore::imageIn));
  }

  private Row row(Select select, UUID id) {
    return reads.of(select, List.of(id)).get().stream()
        .findFirst()
        .orElseThrow(ImageStore::unknown);
  }

  private static Image imageIn(Row row) {
    return new Image(
        row.uuid("id"),
        row.text("version"),
        row.text("media_type"),
        row.integer("width"),
        row.integer("height"));
  }

  private static Failure unknown() {
    return Failure.notFound("There is no image at this address");
  }
}
