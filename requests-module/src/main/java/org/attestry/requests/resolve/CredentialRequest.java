package org.attestry.requests.resolve;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;

/**
 * A request for one kind of fact.
 *
 * @param type a type's name or id, as it was asked for
 * @param children empty to take all that a composite has
 * @param issuers project ids; empty for any
 */
public record CredentialRequest(
    String type,
    Mandatory mandatory,
    boolean multi,
    List<CredentialRequest> children,
    Set<String> issuers) {
  /** What is asked for when nothing is. */
  public static final List<CredentialRequest> DEFAULT =
      Stream.of("FullName", "Phone", "Address", "BirthDate", "Ssn")
          .map(
              name ->
                  new CredentialRequest(
                      name + "Credential",
                      Mandatory.NO,
                      name.equals("Address"),
                      List.of(),
                      Set.of()))
          .toList();

  /** How much the asker needs it. */
  public enum Mandatory {
    YES,
    /** It may be missing, but a holder who has it cannot withhold it. */
    IF_AVAILABLE,
    NO
  }

  /** Its member in the answer. */
  public String key() {
    return LibraryType.keyOf(nameOf(type));
  }

  /** Whether it, or any child of it, has to be met. */
  public boolean insists() {
    return mandatory == Mandatory.YES || children.stream().anyMatch(CredentialRequest::insists);
  }

  /** A bare name stands for the types of that name in every project. */
  public boolean isFor(String factType) {
    return type.equals(factType) || (Library.find(type).isEmpty() && type.equals(nameOf(factType)));
  }

  boolean accepts(Fact fact) {
    return isFor(fact.type())
        && (issuers.isEmpty() || issuers.contains(fact.terms().issuer().toString()));
  }

  static String nameOf(String type) {
    return type.substring(type.lastIndexOf(':') + 1);
  }
}
