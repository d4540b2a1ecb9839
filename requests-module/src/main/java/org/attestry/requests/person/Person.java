package org.attestry.requests.person;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;

/**
 * One person of one project. An email names one person there; a phone may be shared.
 *
 * @param formerPhones which erasure has to reach too
 * @param phoneWasShared whether what was issued to their phone alone could be someone else's
 */
public record Person(
    UUID id,
    ProjectId project,
    Identifiers identifiers,
    List<Contact> formerPhones,
    boolean phoneWasShared) {
  /** With these identifiers as well; a new phone replaces the old. */
  Person knownAs(Identifiers given) {
    Optional<Contact> replaced =
        identifiers.phone().filter(old -> !given.phone().orElse(old).equals(old));
    return new Person(
        id,
        project,
        new Identifiers(given.email().or(identifiers::email), given.phone().or(identifiers::phone)),
        Stream.concat(formerPhones.stream(), replaced.stream()).distinct().toList(),
        phoneWasShared && replaced.isEmpty());
  }

  Person sharingPhone() {
    return new Person(id, project, identifiers, formerPhones, true);
  }
}
