package org.attestry.issuance.search;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.holder.Recipient;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.storage.PageRequest;

/**
 * Finds a project's credentials by the words of their holder's name, by their recipient, or by id.
 */
@Singleton
public class Search {
  public static final int MAX_LENGTH = 500;
  private static final int MAX_STRIDE = 250;

  private final Credentials credentials;
  private final NameIndex index;
  private final Holders holders;
  private final Clock clock;

  @Inject
  Search(Credentials credentials, NameIndex index, Holders holders, Clock clock) {
    this.credentials = credentials;
    this.index = index;
    this.holders = holders;
    this.clock = clock;
  }

  /** Newest first. Every word has to be there whole, in any order. Blank text finds all. */
  public Page<StoredCredential> find(
      ProjectId project, String text, CredentialFilter filter, PageRequest page) {
    if (text.isBlank()) {
      return credentials.list(project, filter, page);
    }
    Optional<CredentialId> id = CredentialId.parse(text.strip());
    List<StoredCredential> found =
        id.isPresent()
            ? credentials
                .find(project, id.get())
                .filter(passing(project, filter, List.of()))
                .stream()
                .toList()
            : Wanted.read(text)
                .map(wanted -> find(project, wanted, filter, page))
                .orElse(List.of());
    return page.cut(found, stored -> stored.id().value());
  }

  private List<StoredCredential> find(
      ProjectId project, Wanted wanted, CredentialFilter filter, PageRequest page) {
    Set<Long> words = index.hashes(project, wanted.name());
    Predicate<StoredCredential> passes = passing(project, filter, wanted.holders());
    Optional<Recipient> holder = wanted.holders().stream().findFirst().or(filter::recipient);
    if (words.isEmpty() && wanted.holders().isEmpty()) {
      return List.of();
    }
    if (holder.isPresent()) {
      var theirs = new CredentialFilter(filter.template(), holder, filter.standing());
      return sift(
          part ->
              credentials.list(project, theirs, part).map(stored -> stored.id().value()).items(),
          words,
          passes,
          page);
    }
    long rarest = index.rarest(words, page.before());
    return sift(part -> index.candidates(rarest, words, part), words, passes, page);
  }

  /** Goes through candidates until one more than the page's limit has passed, or none is left. */
  private List<StoredCredential> sift(
      Function<PageRequest, List<UUID>> candidates,
      Set<Long> words,
      Predicate<StoredCredential> passes,
      PageRequest page) {
    List<StoredCredential> found = new ArrayList<>();
    PageRequest part = page.withLimit(page.limit() + 1);
    while (true) {
      List<UUID> ids = candidates.apply(part);
      credentials.snapshots(having(words, ids)).stream().filter(passes).forEach(found::add);
      if (found.size() > page.limit() || ids.size() < part.limit()) {
        return found;
      }
      part = new PageRequest(Math.min(2 * part.limit(), MAX_STRIDE), ids.get(ids.size() - 1));
    }
  }

  private List<CredentialId> having(Set<Long> words, List<UUID> ids) {
    Map<UUID, Set<Long>> known = index.wordsOf(words.isEmpty() ? List.of() : ids);
    return ids.stream()
        .filter(id -> known.getOrDefault(id, Set.of()).containsAll(words))
        .map(CredentialId::new)
        .toList();
  }

  private Predicate<StoredCredential> passing(
      ProjectId project, CredentialFilter filter, List<Recipient> named) {
    Instant now = clock.instant();
    List<String> lookups =
        Stream.concat(named.stream(), filter.recipient().stream())
            .map(whom -> holders.lookup(holders.resolve(project, whom).did()))
            .toList();
    return stored ->
        stored.project().equals(project)
            && lookups.stream().allMatch(stored::isHeldBy)
            && filter.template().stream().allMatch(stored.template().value()::equals)
            && filter.standing().stream().allMatch(stored.standing(now)::equals);
  }
}
