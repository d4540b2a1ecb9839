package org.attestry.identity.project;

/**
 * An event that commits an audit row with it. The row has the event's class name, and no values.
 */
public interface Audited {
  Actor actor();

  /** The id of what was changed or disclosed. */
  Object target();
}
