package org.attestry.wallets.vci;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.oauth.Parameters;
import org.attestry.wallets.offer.Configuration;

/** Reads which configurations a wallet asks for. */
final class Wishes {
  static final String DETAILS = "authorization_details";
  static final String DETAILS_TYPE = "openid_credential";

  private Wishes() {}

  /** Those that it names in its details, and then in its scope, where others are ignored. */
  static List<Configuration> among(Parameters form, List<Configuration> possible) {
    Stream<Configuration> byScope =
        form.find("scope").stream()
            .flatMap(scope -> Stream.of(scope.split(" ")))
            .flatMap(id -> Configuration.parse(id).stream())
            .filter(possible::contains);
    return Stream.concat(inDetails(form, possible).stream(), byScope).distinct().toList();
  }

  static List<Configuration> inDetails(Parameters form, List<Configuration> possible) {
    return form.find(DETAILS)
        .map(
            text ->
                OAuthError.INVALID_AUTHORIZATION_DETAILS.covers(
                    DETAILS, () -> read(text, possible)))
        .orElse(List.of());
  }

  private static List<Configuration> read(String text, List<Configuration> possible) {
    List<JsonValue> details = Documents.findItems(StrictJson.read(text.getBytes(UTF_8)));
    if (details.isEmpty()
        || details.stream()
            .anyMatch(detail -> !Members.text(detail, "type").equals(DETAILS_TYPE))) {
      throw Failure.invalid("expected a list of objects of the type " + DETAILS_TYPE);
    }
    return details.stream()
        .map(detail -> Members.text(detail, "credential_configuration_id"))
        .map(
            id ->
                Configuration.parse(id)
                    .filter(possible::contains)
                    .orElseThrow(
                        () ->
                            Failure.invalid(
                                Documents.quote(id) + " cannot be had with this grant")))
        .distinct()
        .toList();
  }
}
