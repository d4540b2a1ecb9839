package org.attestry.requests.person;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.Row;
import org.jspecify.annotations.Nullable;

/**
 * A person's row. The hashes are the same in every project, so that partners' rows are found too.
 */
@Entity
@Table(name = "person")
public class StoredPerson {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "email_hash")
  private @Nullable String emailHash;

  @Column(name = "phone_hash")
  private @Nullable String phoneHash;

  @Column(name = "sealed_contacts")
  private byte[] sealedContacts;

  protected StoredPerson() {}

  StoredPerson(Person person, Sealer sealer) {
    this.id = person.id();
    this.projectId = person.project().value();
    this.emailHash = person.identifiers().email().map(email -> hash(email, sealer)).orElse(null);
    this.phoneHash = person.identifiers().phone().map(phone -> hash(phone, sealer)).orElse(null);
    this.sealedContacts =
        sealer.seal(
            Documents.bytes(
                person
                    .identifiers()
                    .toJson()
                    .add(
                        "formerPhones",
                        Documents.array(
                            person.formerPhones().stream().map(Contact::canonical).toList()))
                    .add("phoneWasShared", person.phoneWasShared())
                    .build()),
            "person/" + id);
  }

  /** Only for {@link #open}, which needs no hashes. */
  StoredPerson(Row row) {
    this.id = row.uuid("id");
    this.projectId = row.uuid("project_id");
    this.sealedContacts = row.bytes("sealed_contacts");
  }

  static String hash(Contact contact, Sealer sealer) {
    return sealer.keyedHex("person", contact.canonical());
  }

  UUID id() {
    return id;
  }

  Person open(Sealer sealer) {
    JsonObject contacts = Documents.parse(sealer.open(sealedContacts, "person/" + id));
    return new Person(
        id,
        new ProjectId(projectId),
        Identifiers.restore(contacts),
        contacts
            .getJsonArray("formerPhones")
            .getValuesAs((JsonString phone) -> Contact.restore(phone.getString())),
        contacts.getBoolean("phoneWasShared"));
  }
}
