package org.attestry.identity.did;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.problems;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.attestry.identity.ethereum.Address;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

class DidWebTest {
  private static final Did DID = new Did("did:web:example.org");

  @Test
  void portsAndPathsMapBothWays() {
    assertThat(DidWeb.urlOf(DID)).isEqualTo("https://example.org/.well-known/did.json");
    Did deep = DidWeb.of(URI.create("https://localhost:8443/issuers/a"));
    assertThat(deep.value()).isEqualTo("did:web:localhost%3A8443:issuers:a");
    assertThat(DidWeb.urlOf(deep)).isEqualTo("https://localhost:8443/issuers/a/did.json");
  }

  @Test
  void aDidCannotSmuggleInAnotherHostOrFolder() {
    for (String rest :
        List.of("a%40b.org", "a.org%2Fb", "a.org:..:b", "a.org:%2E%2e:b", "a.org::b", ":a")) {
      assertThat(problems(() -> DidWeb.urlOf(new Did("did:web:" + rest)))).as(rest).hasSize(1);
    }
  }

  @Test
  void onlyAssertionMethodsAndWalletsMaySign() {
    byte[] point = Numeric.toBytesPadded(Sign.publicKeyFromPrivate(BigInteger.TEN), 64);
    IntFunction<String> coordinate =
        from ->
            Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Arrays.copyOfRange(point, from, from + 32));
    Function<String, Address> address = digit -> Address.parse("0x" + digit.repeat(40));
    JsonObject document =
        json(
            "{'verificationMethod': [{'id': 'did:web:example.org#a', 'blockchainAccountId': 'eip155:1:%s'}, {'id': '#login', 'blockchainAccountId': 'eip155:1:%s'}],"
                + " 'assertionMethod': ['#a', '#missing', {'id': '#jwk', 'publicKeyJwk': {'crv': 'secp256k1', 'x': '%s', 'y': '%s'}}],"
                + " 'service': [{'id': '#wallet', 'type': 'wallet', 'serviceEndpoint': 'polygon:%s'}, {'type': 'donations', 'serviceEndpoint': 'polygon:%s'}]}",
            address.apply("1"),
            address.apply("2"),
            coordinate.apply(0),
            coordinate.apply(32),
            address.apply("3"),
            address.apply("4"));
    assertThat(DidDocument.signers(DID, document, Instant.EPOCH))
        .isEqualTo(
            Map.of(
                address.apply("1"),
                DID + "#a",
                Address.ofPublicKey(point),
                DID + "#jwk",
                address.apply("3"),
                DID + "#wallet"));
  }
}
