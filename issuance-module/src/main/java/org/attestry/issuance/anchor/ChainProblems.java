package org.attestry.issuance.anchor;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.Optional;
import java.util.logging.Logger;
import org.attestry.kernel.storage.Sql;

/** What is wrong with each chain at present, as every node sees it. */
@Singleton
public class ChainProblems {
  private static final Logger LOG = Logger.getLogger(ChainProblems.class.getName());

  private final EntityManager entities;

  @Inject
  ChainProblems(EntityManager entities) {
    this.entities = entities;
  }

  public Optional<String> of(String chain) {
    return Sql.rows(
            entities, String.class, "select problem from chain_problem where chain = ?", chain)
        .stream()
        .findFirst();
  }

  void note(String chain, Optional<String> problem) {
    if (of(chain).equals(problem)) {
      return;
    }
    entities
        .createNativeQuery("delete from chain_problem where chain = ?")
        .setParameter(1, chain)
        .executeUpdate();
    problem.ifPresent(
        text -> {
          LOG.warning("Work on " + chain + " waits: " + text);
          entities
              .createNativeQuery(
                  "insert into chain_problem (chain, problem) values (?, ?) on conflict do nothing")
              .setParameter(1, chain)
              .setParameter(2, text)
              .executeUpdate();
        });
  }
}
