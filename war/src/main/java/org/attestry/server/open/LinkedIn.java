package org.attestry.server.open;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.attestry.certificates.layout.Wording;
import org.attestry.issuance.credential.StoredCredential;

/** The address at which LinkedIn offers to add a certificate to a profile. */
final class LinkedIn {
  private LinkedIn() {}

  /** It leaves out the credential's id, with which some templates let any key read the claims. */
  static String urlFor(Wording wording, StoredCredential stored, String link) {
    return "https://www.linkedin.com/profile/add?startTask=CERTIFICATION_NAME"
        + parameter("name", wording.title())
        + parameter("organizationName", wording.issuer())
        + month("issue", stored.validFrom())
        + stored.expiresAt().map(end -> month("expiration", end)).orElse("")
        + parameter("certUrl", link);
  }

  private static String month(String prefix, Instant moment) {
    ZonedDateTime day = moment.atZone(ZoneOffset.UTC);
    return parameter(prefix + "Year", day.getYear())
        + parameter(prefix + "Month", day.getMonthValue());
  }

  private static String parameter(String name, Object value) {
    return "&" + name + "=" + URLEncoder.encode(value.toString(), UTF_8).replace("+", "%20");
  }
}
