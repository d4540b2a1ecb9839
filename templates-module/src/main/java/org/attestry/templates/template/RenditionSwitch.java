package org.attestry.templates.template;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;

/** Whether a template's credentials may be given in other formats. It is read for each use. */
@Singleton
public class RenditionSwitch {
  public static final String MEMBER = "renditions";

  private static final Select SAID =
      new Select(
          "select id, case when renditions then 1 else 0 end as is_on from template where id = any(?) and renditions is not null");

  private final EntityManager entities;
  private final SharedReads reads;

  @Inject
  RenditionSwitch(EntityManager entities, SharedReads reads) {
    this.entities = entities;
    this.reads = reads;
  }

  /** What a request says, for a template with this storage. The caller finishes it. */
  static Optional<Boolean> read(Field holder, Storage storage) {
    Optional<Boolean> wanted = holder.get(MEMBER).bool();
    if (storage == Storage.DELEGATED && wanted.orElse(false)) {
      holder.get(MEMBER).refuse("cannot go with delegated storage, which leaves no claims here");
    }
    return wanted;
  }

  /** Why the template has no renditions; empty if it has. */
  public Reading<Optional<String>> obstacle(Template template) {
    return reads
        .of(SAID, List.of(template.id().value()))
        .map(
            rows ->
                obstacle(
                    template, rows.stream().map(row -> row.integer("is_on") == 1).findFirst()));
  }

  public boolean isOn(Template template) {
    return obstacle(template).get().isEmpty();
  }

  void set(Template template, boolean on) {
    if (on && template.keeping().storage() == Storage.DELEGATED) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle(template, Optional.empty()).orElseThrow());
    }
    Sql.change(
        entities, "update template set renditions = ? where id = ?", on, template.id().value());
  }

  private static Optional<String> obstacle(Template template, Optional<Boolean> said) {
    if (template.keeping().storage() == Storage.DELEGATED) {
      return Optional.of(
          "This template has delegated storage, so its claims are not kept here and it has no renditions");
    }
    if (said.isPresent()) {
      return Optional.of("This template's renditions are switched off").filter(off -> !said.get());
    }
    String unless = ", so it has no renditions until they are switched on: set renditions to true";
    if (template.spec().signer() instanceof Signer.Delegated) {
      return Optional.of("This template has a delegated signer" + unless);
    }
    return Optional.of("This template has encryption" + unless)
        .filter(any -> template.keeping().encrypted());
  }
}
