package org.attestry.certificates.issued;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.testing.TestJson;
import org.junit.jupiter.api.Test;

class ContactsTest {
  private static JsonObject shown(String subject) {
    return shown(subject, Contact.phone("+15035550142"));
  }

  private static JsonObject shown(String subject, Contact holder) {
    return Contacts.removedFrom(
        TestJson.value(subject).asJsonObject(), Optional.of(holder), Map.of("home.line", "Phone"));
  }

  @Test
  void noEmailOrPhoneRemainsAtAnyDepth() {
    assertThat(
            shown(
                "{'id': 'mailto:o@example.com', 'login': 'zoë@bücher.example', 'a': '+49 (30) 901820', 'mobileNumber': '0171 2345678', 'phone': 1712345678,"
                    + " 'o@example.com': true, 'b': '(503) 555-0142', 'note': 'Write to o@example.com or +15035550199.', 'tutors': [{'name': 'Wren', 'mail': 'w@example.com'}, 'x@example.com']}"))
        .isEqualTo(TestJson.value("{'note': 'Write to … or ….', 'tutors': [{'name': 'Wren'}]}"));
  }

  @Test
  void aNationalNumberIsKnownByItsTitleItsNameOrAsTheHoldersOwn() {
    assertThat(
            shown(
                "{'home': {'line': '030 1234567'}, 'contactNumber': '020 7946 0958', 'a': '20 12 34 56'}",
                Contact.phone("+4520123456")))
        .isEqualTo(TestJson.value("{'home': {}}"));
  }

  @Test
  void aUserIdIsNoPhone() {
    String subject = "{'name': 'Alice', 'year': 2026}";
    for (String id : List.of("alice", "2")) {
      assertThat(shown(subject, Contact.parse(Contact.Kind.USER_ID, id)))
          .isEqualTo(TestJson.value(subject));
    }
  }

  @Test
  void whatOnlyResemblesOneStays() {
    String subject =
        "{'course': 'Learn@Home', 'grade': 'A+ 100', 'member': '123-456-7890', 'hotel': 20260101, 'phone': 'Android', 'phoneVerifiedAt': '2026-01-31',"
            + " 'at': '2026-01-31T10:00:00+01:00'}";
    assertThat(shown(subject)).isEqualTo(TestJson.value(subject));
  }
}
