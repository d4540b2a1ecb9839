package org.attestry.issuance.credential;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Sql;

/** How many credentials a project has issued and revoked, day by day in UTC. */
@Singleton
public class Activity {

  private final EntityManager entities;
  private final Clock clock;

  @Inject
  Activity(EntityManager entities, Clock clock) {
    this.entities = entities;
    this.clock = clock;
  }

  /** One day's counts. */
  public record Day(LocalDate day, long issued, long revoked) {}

  public List<Day> lastDays(ProjectId project, int count) {
    LocalDate first = LocalDate.now(clock).minusDays(count - 1L);
    Instant start = first.atStartOfDay(ZoneOffset.UTC).toInstant();
    Map<Long, Long> issued =
        perDay(
            "issued_at",
            "project_id = ? and id >= ? and stage = 'PUBLISHED'",
            project,
            Ids.firstAt(start));
    Map<Long, Long> revoked =
        perDay(
            "revoked_at",
            "status_list_id in (select id from status_list where project_id = ?) and revoked_at >= ?",
            project,
            start.toEpochMilli());
    return first
        .datesUntil(first.plusDays(count))
        .map(
            day ->
                new Day(
                    day,
                    issued.getOrDefault(day.toEpochDay(), 0L),
                    revoked.getOrDefault(day.toEpochDay(), 0L)))
        .toList();
  }

  private Map<Long, Long> perDay(String column, String condition, ProjectId project, Object from) {
    String sql =
        "select %1$s / 86400000, count(*) from credential where %2$s group by %1$s / 86400000"
            .formatted(column, condition);
    return Sql.rows(entities, Object[].class, sql, project.value(), from).stream()
        .collect(
            Collectors.toMap(
                row -> ((Number) row[0]).longValue(), row -> ((Number) row[1]).longValue()));
  }
}
