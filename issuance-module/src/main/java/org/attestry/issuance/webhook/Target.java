package org.attestry.issuance.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Ids;

/** Where a webhook's messages go, and the secret that signs them. */
public record Target(String url, Secret secret) {
  private static final String PREFIX = "whsec_";
  private static final String HMAC = "HmacSHA256";

  static Target withNewSecret(String url) {
    return new Target(
        url, new Secret(PREFIX + Base64.getEncoder().encodeToString(Ids.randomBytes(32))));
  }

  /** The headers of Standard Webhooks, under their own names and under Svix's. */
  Map<String, String> headers(String messageId, Instant now, String body) {
    Map<String, String> headers = new HashMap<>();
    String signature = "v1," + sign(messageId + "." + now.getEpochSecond() + "." + body);
    for (String prefix : List.of("webhook-", "svix-")) {
      headers.put(prefix + "id", messageId);
      headers.put(prefix + "timestamp", String.valueOf(now.getEpochSecond()));
      headers.put(prefix + "signature", signature);
    }
    return headers;
  }

  private String sign(String content) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(
          new SecretKeySpec(
              Base64.getDecoder().decode(secret.reveal().substring(PREFIX.length())), HMAC));
      return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(HMAC + " is not available", e);
    }
  }
}
