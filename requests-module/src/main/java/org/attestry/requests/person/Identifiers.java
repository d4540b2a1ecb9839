package org.attestry.requests.person;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;

/** How a person is named: by email, by phone, or by both. */
public record Identifiers(Optional<Contact> email, Optional<Contact> phone) {

  /** A blank one counts as absent, as a form sends it. The caller finishes the body. */
  public static Identifiers read(Field body) {
    return new Identifiers(
        body.get("email").unlessBlank().parse(Contact::email),
        body.get("phone").unlessBlank().parse(Contact::phone));
  }

  public static Identifiers of(Contact contact) {
    return contact.kind() == Contact.Kind.EMAIL
        ? new Identifiers(Optional.of(contact), Optional.empty())
        : new Identifiers(Optional.empty(), Optional.of(contact));
  }

  /** The one that a flow proves, and the only one that finds the holder. */
  public Contact proved() {
    return phone.or(() -> email).orElseThrow();
  }

  /** The one whose wallet holds a person's credentials. */
  public Contact lasting() {
    return email.or(() -> phone).orElseThrow();
  }

  public List<Contact> all() {
    return Stream.concat(phone.stream(), email.stream()).toList();
  }

  /** As {@code {phone, email}}, without the absent one. */
  public JsonObjectBuilder toJson() {
    JsonObjectBuilder json = Documents.object();
    all().forEach(contact -> json.add(Words.of(contact.kind()), contact.value()));
    return json;
  }

  static Identifiers restore(JsonObject json) {
    return new Identifiers(
        Documents.findText(json, "email").map(value -> new Contact(Contact.Kind.EMAIL, value)),
        Documents.findText(json, "phone").map(value -> new Contact(Contact.Kind.PHONE, value)));
  }
}
