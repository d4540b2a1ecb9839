package org.attestry.requests.person;

import org.attestry.identity.holder.Contact;
import org.attestry.kernel.sharing.Select;

/**
 * A select about the people, as {@code p}, who have an email or a phone: see {@link People#rows}.
 */
public final class ByContact {
  private final Select byEmail;
  private final Select byPhone;

  /**
   * Makes it from its parts.
   *
   * @param source further columns, and the {@code from} clause
   * @param order an {@code order by} clause, or nothing
   */
  public ByContact(String source, String order) {
    String sql =
        "select p.%1$s, p.project_id, %2$s where p.%1$s = any(?) and p.project_id = any(?) %3$s";
    this.byEmail = new Select(sql.formatted("email_hash", source, order));
    this.byPhone = new Select(sql.formatted("phone_hash", source, order));
  }

  Select of(Contact.Kind kind) {
    return switch (kind) {
      case EMAIL -> byEmail;
      case PHONE -> byPhone;
      case USER_ID -> throw new IllegalArgumentException("A person is known by email or phone");
    };
  }
}
