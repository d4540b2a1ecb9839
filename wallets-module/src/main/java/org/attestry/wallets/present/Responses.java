package org.attestry.wallets.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.requests.resolve.Resolution;
import org.attestry.wallets.facts.Questionnaire;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.oauth.Parameters;

/** Takes a wallet's answer. The first that names the request's {@code state} decides. */
@Singleton
public class Responses {
  private static final String TOKEN = "vp_token";

  private final Presentations presentations;
  private final Outcomes outcomes;
  private final TokenJudge judge;
  private final Queries queries;
  private final Browsers browsers;
  private final Clock clock;

  @Inject
  Responses(
      Presentations presentations,
      Outcomes outcomes,
      TokenJudge judge,
      Queries queries,
      Browsers browsers,
      Clock clock) {
    this.presentations = presentations;
    this.outcomes = outcomes;
    this.judge = judge;
    this.queries = queries;
    this.browsers = browsers;
    this.clock = clock;
  }

  /** Gives the wallet its answer. One that is refused is told why, so that its holder can be. */
  public JsonObject receive(String handle, Parameters form) {
    Presentation presentation = presentations.forWallet(handle);
    JsonObject response = read(presentation, form);
    if (!presentation.hasSecret(Presentation.Secret.STATE, Members.text(response, "state"))) {
      throw OAuthError.INVALID_REQUEST.because("state is not this request's");
    }
    outcomes.claim(presentation);
    JsonValue token = response.getOrDefault(TOKEN, JsonValue.NULL);
    if (response.containsKey("error") || token.equals(JsonValue.EMPTY_JSON_OBJECT)) {
      String error =
          Documents.findText(response, "error")
              .filter(word -> word.matches("\\w{1,60}"))
              .orElse("access_denied");
      outcomes.settle(
          presentation,
          Presentation.Status.DECLINED,
          Documents.object().add("error", error),
          List.of());
    } else {
      verify(presentation, token, form.find("response").isPresent());
    }
    JsonObjectBuilder answer = Documents.object();
    presentation
        .redirectUri()
        .ifPresent(any -> answer.add("redirect_uri", browsers.returnUrl(presentation)));
    return answer.build();
  }

  private void verify(Presentation presentation, JsonValue token, boolean encrypted) {
    List<Shown> shown;
    JsonObjectBuilder result;
    try {
      if (presentation.encryption().isPresent() && !encrypted) {
        throw Failure.invalid("the answer had to be encrypted");
      }
      shown = judge.judge(presentation, token);
      result = resultOf(presentation, shown);
    } catch (Failure failure) {
      String why = failure.getMessage().replaceFirst("^/([\\w-]+): (.*)", "$2 (query $1)");
      outcomes.settle(
          presentation,
          Presentation.Status.REFUSED,
          Documents.object().add("error", why),
          List.of());
      throw OAuthError.INVALID_REQUEST.because(why);
    }
    outcomes.settle(
        presentation,
        Presentation.Status.VERIFIED,
        result,
        shown.stream().flatMap(one -> one.records().stream()).distinct().toList());
  }

  private JsonObjectBuilder resultOf(Presentation presentation, List<Shown> shown) {
    JsonObjectBuilder credentials = Documents.object();
    shown.stream()
        .collect(
            Collectors.groupingBy(
                one -> one.query().id(),
                LinkedHashMap::new,
                Collectors.mapping(Shown::json, Collectors.toList())))
        .forEach((id, all) -> credentials.add(id, Documents.array(all)));
    JsonObjectBuilder result = Documents.object().add("credentials", credentials);
    presentation
        .requests()
        .ifPresent(
            requests ->
                result.add(
                    "identity",
                    identity(queries.questionnaire(presentation.project(), requests), shown)));
    return result;
  }

  private JsonObjectBuilder identity(Questionnaire questionnaire, List<Shown> shown) {
    Instant now = clock.instant();
    Resolution resolution =
        questionnaire.resolve(shown.stream().map(one -> one.answer(now)).toList(), now);
    if (!resolution.unmet().isEmpty()) {
      throw Failure.invalid(
          "Mandatory credentials are missing: " + String.join(", ", resolution.unmet()));
    }
    return Documents.object()
        .add("credentials", resolution.credentials())
        .add("metadata", Documents.object().add("credentials", resolution.metadata()));
  }

  /** An error may come unencrypted, from a wallet that could not encrypt. */
  private static JsonObject read(Presentation presentation, Parameters form) {
    return OAuthError.INVALID_REQUEST.covers(
        "The response",
        () -> {
          Optional<String> encrypted = form.find("response");
          if (encrypted.isPresent()) {
            return presentation
                .encryption()
                .orElseThrow(() -> Failure.invalid("this request has no key to decrypt it with"))
                .decrypt(encrypted.get());
          }
          JsonObjectBuilder plain = Documents.object().add("state", form.get("state"));
          form.find("error").ifPresent(error -> plain.add("error", error));
          form.find(TOKEN)
              .ifPresent(
                  text ->
                      plain.add(
                          TOKEN,
                          text.stripLeading().startsWith("{")
                              ? StrictJson.read(text.getBytes(UTF_8))
                              : Documents.string(text)));
          return plain.build();
        });
  }
}
