package org.attestry.certificates.issued;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.attestry.certificates.drawing.Artwork;
import org.attestry.certificates.image.Raster;
import org.attestry.certificates.image.Redrawing;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;

/** The images of a certificate. A template with no uploaded badge has that of its imageUrl. */
@Singleton
class Artworks {
  private static final int CACHED_BYTES = 16 << 20;
  private static final String ACCEPTED = "image/png, image/jpeg, image/svg+xml";

  /** How long a caller waits for another's fetch, before it goes on without the badge. */
  private static final int PATIENCE_SECONDS = 3;

  /** An address that gave no image is tried again soon. */
  private final AsyncCache<String, Optional<Artwork>> fetched =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher(
              (String url, Optional<Artwork> image) ->
                  4096 + url.length() + 2 * image.map(Artwork::address).orElse("").length())
          .expireAfter(
              Expiry.creating(
                  (String url, Optional<Artwork> image) ->
                      Duration.ofMinutes(image.isPresent() ? 30 : 1)))
          .buildAsync();

  private final Images images;
  private final Outbound outbound;
  private final String basePath;

  @Inject
  Artworks(Images images, Outbound outbound, Settings settings) {
    this.images = images;
    this.outbound = outbound;
    this.basePath = settings.baseUrl().getRawPath();
  }

  Map<ImageKind, Artwork> of(Map<ImageKind, Image> uploaded, JsonObject metadata) {
    Map<ImageKind, Artwork> all = new EnumMap<>(ImageKind.class);
    uploaded.forEach(
        (kind, image) ->
            all.put(
                kind,
                new Artwork(Raster.of(image, images.content(image)), basePath + image.path())));
    Documents.findText(metadata, "imageUrl")
        .filter(any -> !uploaded.containsKey(ImageKind.BADGE))
        .flatMap(this::at)
        .ifPresent(badge -> all.put(ImageKind.BADGE, badge));
    return all;
  }

  /** Only the first caller fetches it, and on its own thread. */
  private Optional<Artwork> at(String url) {
    var own = new CompletableFuture<Optional<Artwork>>();
    CompletableFuture<Optional<Artwork>> shared = fetched.asMap().putIfAbsent(url, own);
    if (shared == null) {
      try {
        own.complete(fetch(url));
      } finally {
        own.complete(Optional.empty());
      }
      return own.join();
    }
    return shared
        .copy()
        .completeOnTimeout(Optional.empty(), PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  /** The page carries the image itself, so that its host learns nothing of the visitors. */
  private Optional<Artwork> fetch(String url) {
    try {
      byte[] file =
          url.startsWith("data:")
              ? Base64.getMimeDecoder().decode(url.substring(url.indexOf(',') + 1))
              : outbound.download(new Outbound.Wanted(url, ACCEPTED, Redrawing.MAX_BYTES, true));
      Raster raster = Redrawing.of(new ByteArrayInputStream(file), ImageKind.BADGE);
      return Optional.of(
          new Artwork(
              raster,
              "data:image/png;base64," + Base64.getEncoder().encodeToString(raster.content())));
    } catch (CallFailed | Failure | IllegalArgumentException unusable) {
      return Optional.empty();
    }
  }
}
