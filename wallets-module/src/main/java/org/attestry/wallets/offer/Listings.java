package org.attestry.wallets.offer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Sql;
import org.attestry.templates.template.Templates;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.Cards;

/** Which cards a project's public metadata names: those offered lately, and self-service ones. */
@Singleton
public class Listings {
  private static final Select BY_PROJECT =
      new Select(
          "select project_id, card, listed_until from wallet_listing where project_id = any(?) order by card");

  private final EntityManager entities;
  private final SharedReads reads;
  private final Templates templates;
  private final Cards cards;
  private final Clock clock;

  @Inject
  Listings(
      EntityManager entities, SharedReads reads, Templates templates, Cards cards, Clock clock) {
    this.entities = entities;
    this.reads = reads;
    this.templates = templates;
    this.cards = cards;
    this.clock = clock;
  }

  public List<Card> of(ProjectId project) {
    Stream<String> offered =
        reads.of(BY_PROJECT, List.of(project.value())).get().stream()
            .filter(row -> row.moment("listed_until").isAfter(clock.instant()))
            .map(row -> row.text("card"));
    return Stream.concat(selfService(project).stream(), offered)
        .distinct()
        .flatMap(key -> cards.find(project, key).stream())
        .toList();
  }

  /** The keys of the cards that a wallet may ask for by itself. */
  public List<String> selfService(ProjectId project) {
    return templates.selfService(project).stream()
        .map(template -> template.id().toString())
        .toList();
  }

  /** It counts in whole days, so that a project's offers do not queue for one row. */
  void keep(ProjectId project, String card, Instant until) {
    long end = until.truncatedTo(ChronoUnit.DAYS).toEpochMilli();
    Sql.change(
        entities,
        "insert into wallet_listing (project_id, card, listed_until) values (?, ?, ?) on conflict do nothing",
        project.value(),
        card,
        end);
    Sql.change(
        entities,
        "update wallet_listing set listed_until = ? where project_id = ? and card = ? and listed_until < ?",
        end,
        project.value(),
        card,
        end);
  }
}
