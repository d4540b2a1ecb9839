package org.attestry.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.attestry.harness.MockSite;
import org.attestry.harness.OverHttp;
import org.attestry.harness.StatusBits;
import org.attestry.harness.Stranger;
import org.attestry.issuance.status.Bitstring;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ForeignStatusIT extends OverHttp {
  @AutoClose private final MockSite site = new MockSite();
  private final Stranger issuer = new Stranger();
  private final String url = site.serve("/list", 404, "");

  private JsonObject list(String id, String encoded) {
    return issuer.sign(
        json(
            "{'id': '%s', 'credentialSubject': {'statusPurpose': 'revocation', 'encodedList': '%s'}}",
            id, encoded));
  }

  private String error(String list, int index) {
    return api.verify(
            issuer.sign(
                json(
                    "{'credentialStatus': {'type': 'BitstringStatusListEntry', 'statusPurpose': 'revocation', 'statusListIndex': '%s', 'statusListCredential': '%s'}}",
                    index, list)))
        .getString("error", "valid");
  }

  @Test
  void anotherIssuersListDecides() {
    site.serve("/list", 200, list(url, Bitstring.encode(List.of(0))));
    assertThat(List.of(error(url, 0), error(url, 1)))
        .containsExactly("Credential Revoked", "valid");
    assertThat(error(url, Bitstring.SIZE)).startsWith("Status Unknown").contains("ends before");
  }

  @Test
  void anEntryCountsByItsPurpose() {
    String encoded = Bitstring.encode(List.of(5));
    site.serve(
        "/list",
        200,
        issuer.sign(
            json(
                "{'credentialSubject': {'statusPurpose': ['suspension', 'refresh'], 'encodedList': '%s'}}",
                encoded)));
    String entry =
        "{'credentialStatus': {'type': ['BitstringStatusListEntry'], 'statusPurpose': '%s', 'statusListIndex': 5, 'statusListCredential': '%s'}}";
    assertThat(api.verdict(issuer.sign(json(entry, "suspension", url))))
        .isEqualTo("Credential Suspended");
    assertThat(api.verdict(issuer.sign(json(entry, "refresh", url)))).isEqualTo("valid");
    assertThat(api.verdict(issuer.sign(json(entry, "revocation", url))))
        .isEqualTo("Status Unknown");
  }

  @Test
  void aListThatCannotBeTrustedIsNoAnswer() throws IOException {
    var vast = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(vast)) {
      gzip.write(new byte[17 * 1024 * 1024]);
    }
    String empty = Bitstring.encode(List.of());
    assertThat(error(url, 0)).startsWith("Status Unknown").contains("404");
    Map.of(
            "does not verify",
                Documents.with(
                    list(url, Bitstring.encode(List.of(0))),
                    "/credentialSubject/encodedList",
                    Documents.string(empty)),
            "not that list", list(url + "2", empty),
            "not gzip", list(url, "uAAAA"),
            "16 MiB", list(url, "u" + Base64.getUrlEncoder().encodeToString(vast.toByteArray())))
        .forEach(
            (reason, list) ->
                assertThat(error(site.serve("/list", 200, list), 0))
                    .startsWith("Status Unknown")
                    .contains(reason));
  }

  @Test
  void neitherAForbiddenUrlNorOneOfOursIsFetched() {
    assertThat(error(MockSite.forbidden(url), 0))
        .startsWith("Status Unknown")
        .contains("ATTESTRY_OUTBOUND_ALLOW");
    assertThat(site.calls()).isEmpty();
    assertThat(error(StatusBits.listOf(api.issue(api.openTemplate())), 0))
        .contains("did not issue it");
  }
}
