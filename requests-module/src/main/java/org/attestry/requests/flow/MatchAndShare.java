package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sharing.SharedInserts;
import org.attestry.kernel.storage.Ids;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.policy.Policy;

/**
 * The asker's side of version 1: ask whether there is a match, then read what the holder shared.
 */
@Singleton
public class MatchAndShare {
  private static final Duration AFTER_FIRST_READ = Duration.ofMinutes(5);

  private final Policies policies;
  private final Finder finder;
  private final Flows flows;
  private final Disclosure disclosure;
  private final ConsentPages pages;
  private final Clock clock;
  private final SharedInserts inserts;

  @Inject
  MatchAndShare(
      Policies policies,
      Finder finder,
      Flows flows,
      Disclosure disclosure,
      ConsentPages pages,
      Clock clock,
      SharedInserts inserts) {
    this.policies = policies;
    this.finder = finder;
    this.flows = flows;
    this.disclosure = disclosure;
    this.pages = pages;
    this.clock = clock;
    this.inserts = inserts;
  }

  public JsonObject match(ProjectId asker, Ask ask) {
    Policy policy = policies.of(asker);
    ask.redirectUrl()
        .ifPresent(url -> Failure.at("/redirectUrl", () -> policy.requireRedirectable(url)));
    if (!finder.couldMatch(asker, ask, policy)) {
      return Documents.object().add("match", false).build();
    }
    Instant now = clock.instant();
    var flow =
        new Flow(
            Ids.next(now),
            asker,
            Flow.Kind.MATCH_AND_SHARE,
            ask,
            Optional.empty(),
            now.plus(Flow.LIFE));
    inserts.commit(List.of(flows.rowOf(flow)));
    return Documents.object()
        .add("match", true)
        .add("requestId", flow.id.toString())
        .add("url", pages.urlOf(flow))
        .build();
  }

  public JsonObject read(Actor asker, String id) {
    Flow known =
        ConsentPages.requireShared(
            flows.get(
                id,
                flow ->
                    flow.asker.equals(asker.project()) && flow.kind == Flow.Kind.MATCH_AND_SHARE));
    Finder.Found found = finder.find(known);
    flows.update(
        known,
        flow -> {
          flow.expiresAt =
              Collections.min(List.of(flow.expiresAt, clock.instant().plus(AFTER_FIRST_READ)));
          disclosure.audit(asker, flow, found.resolution());
        });
    return disclosure.sharedItems(known, found);
  }
}
