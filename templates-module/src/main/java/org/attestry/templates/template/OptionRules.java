package org.attestry.templates.template;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.display.DisplayRules;
import org.attestry.types.catalogue.CredentialType;
import org.jspecify.annotations.Nullable;

/** Reads a template's options from a request, to make it or to change it. */
@Singleton
class OptionRules {
  /** Each may stand at the top of a request, or inside its {@code credentials}. */
  static final List<String> MEMBERS =
      List.of(
          "display", "validFor", "remindDays", "selfService", "suspendable", "archived", "wallet");

  private static final int MAX_REMIND_DAYS = 3650;

  private final URI baseUrl;

  @Inject
  OptionRules(Settings settings) {
    this.baseUrl = settings.baseUrl();
  }

  /** What is left out is kept, and null removes. The caller finishes the body. */
  TemplateOptions change(TemplateOptions before, Field body, CredentialType type) {
    new DisplayRules(type).change(before.display(), member(body, "display"));
    member(body, "validFor").parse(Validity::parse);
    Stream.of("selfService", "suspendable", "archived").forEach(flag -> member(body, flag).bool());
    Field wallet = member(body, "wallet").only("vct", "docType", "namespace");
    wallet.get("vct").parse(text -> vct(name(text), type));
    wallet.get("docType").parse(text -> docType(name(text)));
    wallet.get("namespace").parse(OptionRules::name);

    JsonObject request = body.object().orElseThrow();
    JsonObjectBuilder patch = Documents.object();
    for (String name : MEMBERS) {
      Documents.find(request, name)
          .or(() -> Documents.find(request, "credentials", name))
          .ifPresent(value -> patch.add(name, value));
    }
    JsonObject given = patch.build();
    Field days = member(body, "remindDays");
    if (days.isPresent() && !isDays(given.get("remindDays"))) {
      days.refuse("expected a whole number of days from 1 to " + MAX_REMIND_DAYS);
    }
    return new TemplateOptions(Documents.merged(before.json(), given));
  }

  static Field member(Field body, String name) {
    Field inside = body.get("credentials").get(name);
    if (!body.object().orElseThrow().containsKey(name)) {
      return inside;
    }
    if (inside.isPresent()) {
      inside.refuse("is also given outside credentials; give it once");
    }
    return body.get(name);
  }

  private static boolean isDays(@Nullable JsonValue value) {
    return String.valueOf(value).matches("[1-9]\\d{0,3}")
        && Integer.parseInt(String.valueOf(value)) <= MAX_REMIND_DAYS;
  }

  private static String name(String text) {
    if (!text.matches("[!-~]{1,500}")) {
      throw Failure.invalid(
          "expected up to 500 ASCII characters without spaces, got " + Documents.quote(text));
    }
    return text;
  }

  /** Verifiers ask by {@code vct}, so a name on this server belongs to its type alone. */
  private String vct(String text, CredentialType type) {
    String own = type.url() + "/vct";
    if (!text.equals(own) && isHere(text)) {
      throw Failure.invalid("on this server, the template's type has only the name " + own);
    }
    return text;
  }

  /**
   * Each type on this server has a {@code docType} with this prefix, which a template need not
   * name.
   */
  private static String docType(String text) {
    if (text.startsWith("org.attestry.")) {
      throw Failure.invalid(
          "names below org.attestry belong to this server's types; leave it out to get your type's own");
    }
    return text;
  }

  private boolean isHere(String text) {
    try {
      URI named = new URI(text).normalize();
      return baseUrl.getHost().equalsIgnoreCase(named.getHost())
          && portOf(named) == portOf(baseUrl)
          && (named.getPath() + "/").startsWith(baseUrl.getPath() + "/");
    } catch (URISyntaxException noUrl) {
      return text.startsWith(baseUrl + "/");
    }
  }

  private static int portOf(URI url) {
    return url.getPort() >= 0
        ? url.getPort()
        : "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
  }
}
