package org.attestry.identity.holder;

import java.util.List;
import java.util.Set;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/**
 * A person's data is to go from every table of a project.
 *
 * @param lookups the look-up hashes of their wallets
 */
public record HolderErased(Actor actor, List<Contact> contacts, Set<String> lookups)
    implements Audited {
  @Override
  public Object target() {
    return "a holder";
  }
}
