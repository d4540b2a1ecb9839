package org.attestry.kernel.mail;

import static org.assertj.core.api.Assertions.assertThat;

import org.attestry.kernel.outbound.CallFailed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "a@faß.de, a@xn--fa-hia.de",
    "a@βόλος.com, a@xn--nxasmm1c.com",
    "a@xn--fa-hia.de, a@xn--fa-hia.de",
    "a@localhost, a@localhost",
    ".a@example.org, \".a\"@example.org",
    "\"a..b\"@example.org, \"a..b\"@example.org"
  })
  void anAddressKeepsItsMeaning(String given, String spelt) {
    assertThat(MailAddress.of(given).orElseThrow().exact().getAddress()).isEqualTo(spelt);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a@⑴.example",
        "a@⒈example.org",
        "a@-ü.example",
        "micha\uFFFD@example.org",
        "a\r\n@b.c",
        "a"
      })
  void whatHasNoSpellingGoesToNobody(String given) {
    assertThat(MailAddress.of(given)).isEmpty();
  }

  @Test
  void aLabelHasToFitOnceItIsEncoded() {
    assertThat(MailAddress.of("a@" + "a".repeat(60) + "ü.example")).isEmpty();
  }

  @Test
  void aSendersNameMayBeQuotedOrEncoded() throws Exception {
    assertThat(Sender.of("\"A, \\\"B\\\"\" <a@b.c>").named().getPersonal()).isEqualTo("A, \"B\"");
    assertThat(Sender.of("=?UTF-8?Q?Zo=C3=AB?= <a@b.c>").named().getPersonal()).isEqualTo("Zoë");
    assertThat(Sender.of("a@b.c").named()).hasToString("a@b.c");
  }

  @ParameterizedTest
  @CsvSource({"vc.example.org, vc.example.org", "192.0.2.1, [192.0.2.1]", "[::1], [IPv6:::1]"})
  void anIpAddressGreetsAsALiteral(String host, String name) {
    assertThat(MailServer.helloName(host)).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          550 5.7.26 a@b.c | for good (550 5.7.26): the mail server's security rules stand in the way
          452-4.2.2 a@b.c | for now (452 4.2.2): the mailbox is full
          553 5.1.1@b.c | for good (553): the address is not allowed
          599 | for good (599)
          """)
  void aReplyIsPutInOurOwnWords(String reply, String words) {
    CallFailed failure = Rejection.in(reply, "it").orElseThrow().by("mx");
    assertThat(failure).hasMessage("mx refused it " + words);
  }
}
