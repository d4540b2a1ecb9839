package org.attestry.wallets.rendition;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.attestry.formats.baking.Artwork;
import org.attestry.formats.baking.Baking;
import org.attestry.formats.format.Secured;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;
import org.attestry.templates.template.Template;

/**
 * Bakes a badge into its template's image, or into a drawn one where that cannot be had or used.
 */
@Singleton
class BadgeImages {
  private static final int CACHED_BYTES = 32 << 20;
  private static final byte[] NONE = {};

  private final Cache<String, byte[]> known =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BYTES)
          .weigher((String name, byte[] image) -> 4096 + image.length)
          .expireAfterWrite(Duration.ofMinutes(10))
          .build();
  private final Outbound outbound;
  private final Images uploaded;

  @Inject
  BadgeImages(Outbound outbound, Images uploaded) {
    this.outbound = outbound;
    this.uploaded = uploaded;
  }

  byte[] png(Template template, Secured badge) {
    return bake(
        template,
        image -> Baking.intoPng(image, badge),
        () -> known.get("drawn " + template.name(), name -> Artwork.png(template.name())));
  }

  byte[] svg(Template template, Secured badge) {
    return bake(
        template, image -> Baking.intoSvg(image, badge), () -> Artwork.svg(template.name()));
  }

  private byte[] bake(Template template, UnaryOperator<byte[]> baking, Supplier<byte[]> drawn) {
    byte[] own =
        Optional.ofNullable(uploaded.of(template).get(ImageKind.BADGE))
            .map(uploaded::content)
            .or(() -> Documents.findText(template.spec().metadata(), "imageUrl").map(this::imageAt))
            .orElse(NONE);
    try {
      return baking.apply(own.length > 0 ? own : drawn.get());
    } catch (Failure ofAnotherKind) {
      return baking.apply(drawn.get());
    }
  }

  private byte[] imageAt(String url) {
    byte[] image = known.getIfPresent("at " + url);
    if (image == null) {
      image = fetch(url);
      known.put("at " + url, image);
    }
    return image;
  }

  private byte[] fetch(String url) {
    try {
      return url.matches("(?s)data:image/[^,]*;base64,.*")
          ? Base64.getMimeDecoder().decode(url.substring(url.indexOf(',') + 1))
          : outbound.download(
              new Outbound.Wanted(url, "image/png, image/svg+xml", Baking.MAX_BYTES, true));
    } catch (CallFailed | IllegalArgumentException e) {
      return NONE;
    }
  }
}
