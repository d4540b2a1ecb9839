package org.attestry.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasePathTest {
  @ParameterizedTest
  @CsvSource({
    "'', /admin, /admin",
    "/id, /id, /",
    "/id, /id/, /",
    "/id, /id/admin/keys, /admin/keys",
    "/id, /admin/keys, /admin/keys",
    "/id, /identity, /identity",
    "/a/b, /a/b/did.json, /did.json",
    "/diplômes, /dipl%C3%B4mes/verify, /verify",
    "/api, /api/api/schema, /api/schema",
    "/api, /api/schema, /api/schema",
    "/api/credentials, /api/credentials/7, /api/credentials/7",
    "/api/credentials, /api/credentials/api/credentials/7, /api/credentials/7",
    "/verify, /verify, /verify",
    "/verify, /verify/verify, /verify",
    "/c, /c/token, /c/token",
    "/c, /c/c/token, /c/token",
    "/projects, /projects/did.json, /did.json",
    "/projects, /projects/7/did.json, /projects/7/did.json"
  })
  void itIsTakenOffOnceUnlessTheProxyHasDoneSo(String base, String given, String routed) {
    assertThat(BasePath.of(URI.create("https://example.org" + base)).strip(given))
        .isEqualTo(routed);
  }
}
