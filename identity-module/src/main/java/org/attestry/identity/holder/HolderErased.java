package org.attestry.identity.holder;

import java.util.List;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;

/** A person's data is to go from every table of the actor's project. */
public record HolderErased(Actor actor, List<Contact> contacts) implements Audited {
  @Override
  public Object target() {
    return "a holder";
  }
}
