package org.attestry.requests.flow;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.person.Identifiers;
import org.attestry.requests.resolve.CredentialRequest;
import org.attestry.requests.resolve.RequestReader;

/**
 * What a business asks, and about whom.
 *
 * @param json the request as it came, which is what a flow stores
 */
public record Ask(
    Identifiers whom,
    Map<Input, String> inputs,
    List<CredentialRequest> requests,
    boolean includeProofs,
    Optional<String> title,
    Optional<String> description,
    Optional<String> redirectUrl,
    JsonObject json) {
  private static final int MAX_BYTES = 64 * 1024;

  /** Checks in the order of the contract's errors. */
  public static Ask read(JsonObject json) {
    Field body = Field.root(json);
    Misspellings.refuse(body);
    return read(body, json);
  }

  /** From a flow that was accepted before. */
  static Ask restore(JsonObject json) {
    return read(Field.root(json), json);
  }

  private static Ask read(Field body, JsonObject json) {
    if (!body.get("phone").unlessBlank().isPresent()
        && !body.get("email").unlessBlank().isPresent()) {
      throw Refusal.NO_IDENTIFIER.because("A phone or an email is required");
    }
    Identifiers whom = Identifiers.read(body);
    if (body.get("phone").unlessBlank().isPresent() && whom.phone().isEmpty()) {
      throw Refusal.MALFORMED_PHONE.because(
          "/phone: expected a phone number with its country code, such as +12025550123");
    }
    if (Documents.bytes(json).length > MAX_BYTES) {
      throw Failure.of(Failure.Kind.TOO_LARGE, "A credential request is limited to 64 KiB");
    }
    var ask =
        new Ask(
            whom,
            Input.read(body),
            RequestReader.read(body.get("credentialRequests")),
            body.get("includeProofs").bool().orElse(false),
            body.get("content").get("title").text(200),
            body.get("content").get("description").text(2000),
            body.get("redirectUrl").unlessBlank().text(2048),
            json);
    body.finish();
    return ask;
  }
}
