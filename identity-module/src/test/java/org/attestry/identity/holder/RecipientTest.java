package org.attestry.identity.holder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.attestry.kernel.testing.Refusals.refusal;

import java.util.Locale;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecipientTest {
  private static final Chain USUAL = new Chain("polygon");
  private static final String WALLET = "0x1B887669437644aA348c518844660ef8d63bd643";

  @ParameterizedTest
  @CsvSource({
    "email:Odile@Example.COM:base, email:odile@example.com, base",
    "' email:zoe\u0308@example.com ', email:zoë@example.com, polygon",
    "phone:+44 20 7946-0958:base, phone:+442079460958, base",
    "userId:Team:42:base, userId:Team:42, base"
  })
  void aContactHasOneSpelling(String text, String canonical, String chain) {
    var recipient = (Recipient.Custodial) Recipient.parse(text, USUAL);
    assertThat(recipient.contact().canonical()).isEqualTo(canonical);
    assertThat(recipient.chain()).hasToString(chain);
    assertThat(recipient.toString()).doesNotContain(recipient.contact().value());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Odile Brandt <odile@example.com>",
        "\"Brandt, Odile <office>\" <odile@example.com>;",
        "<odile@example.com>",
        "odile@example.com <odile@example.com>",
        "Odile Brandt [mailto:odile@example.com]"
      })
  void aNameBeforeAnAddressIsDropped(String typed) {
    assertThat(Recipient.spellOut(typed)).isEqualTo(Recipient.spellOut("odile@example.com"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A <a@example.com>, B <b@example.com>", "a@example.com <b@example.com>"})
  void twoAddressesAreNobody(String typed) {
    assertThatThrownBy(() -> Recipient.parse(Recipient.spellOut(typed), USUAL))
        .isInstanceOf(Failure.class);
  }

  @ParameterizedTest
  @CsvSource({
    "did:pkh:eip155:1:, blockchainAccountId",
    "did:ethr:, controller",
    "did:base:, evmAddress"
  })
  void aKeyIsNamedAsItsDidMethodNamesIt(String prefix, String fragment) {
    assertThat(Did.parse(prefix + WALLET).methodOf(Address.parse(WALLET)))
        .isEqualTo(prefix + WALLET + "#" + fragment);
  }

  @Test
  void anAddressGetsItsChecksum() {
    assertThat(Recipient.parse("base:" + WALLET.toLowerCase(Locale.ROOT), USUAL))
        .isEqualTo(new Recipient.Identified(new Did("did:base:" + WALLET)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"did:polygon-amoy:", "did:pkh:eip155:1:", "did:ethr:", "did:ethr:0x89:"})
  void theseDidsHoldAnAddress(String prefix) {
    assertThat(Did.parse(prefix + WALLET).address()).contains(Address.parse(WALLET));
  }

  @ParameterizedTest
  @ValueSource(strings = {"did:web:", "did:key:", "did:ethr:a:b:", "did:pkh:solana:1:"})
  void theseDoNot(String prefix) {
    assertThat(Did.parse(prefix + WALLET).address()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "odile@example.com, email:<email>:<chain>",
    "email:odile:base, expected an email",
    "email:a@b.org:solana, EVM chain",
    "phone:2025550123:base, country code",
    "phone:+1800FLOWERS:base, country code",
    "userId::base, blank",
    "0x1234, 40 hex digits",
    "0x1b887669437644aA348c518844660ef8d63bd643, checksum",
    "did:web:, expected a DID",
    "did:web:a%3, expected a DID",
    "'', expected email:"
  })
  void aMalformedOneSaysWhatWouldBeRight(String text, String advice) {
    assertThat(refusal(() -> Recipient.parse(text, USUAL))).hasMessageContaining(advice);
  }
}
