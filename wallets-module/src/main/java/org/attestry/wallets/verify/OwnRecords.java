package org.attestry.wallets.verify;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Status;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.verify.Verdict;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.failure.Failure;
import org.attestry.templates.template.TemplateId;
import org.attestry.wallets.copy.CopyLists;
import org.attestry.wallets.copy.CopySlots;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.rendition.RenditionLists;

/** Finds the records behind this server's renditions and copies, by their status entries. */
@Singleton
class OwnRecords {
  private final RenditionLists lists;
  private final CopyLists copyLists;
  private final CopySlots copySlots;
  private final Credentials credentials;
  private final IssuerNames names;

  @Inject
  OwnRecords(
      RenditionLists lists,
      CopyLists copyLists,
      CopySlots copySlots,
      Credentials credentials,
      IssuerNames names) {
    this.lists = lists;
    this.copyLists = copyLists;
    this.copySlots = copySlots;
    this.credentials = credentials;
    this.names = names;
  }

  boolean isList(String url) {
    return lists.listAt(url).or(() -> copyLists.listAt(url)).isPresent();
  }

  Memo memo() {
    return new Memo();
  }

  /** What one request has met, by the ids of the credentials. */
  final class Memo {
    private final Map<String, StoredCredential> renditions = new HashMap<>();
    private final Map<String, CopySlots.Known> copies = new HashMap<>();
    private final Map<String, Set<TemplateId>> templates = new HashMap<>();
    private final Map<Slot, Optional<CopySlots.Known>> slots = new HashMap<>();
    private final IdentityHashMap<Verdict, Optional<Likeness>> likenesses = new IdentityHashMap<>();

    /** The status of an entry in one of our lists, which speak only for their own project. */
    Optional<Status> status(StatusEntry entry, JsonObject envelope) {
      Optional<ProjectId> issuer = names.projectOf(Members.id(envelope, "issuer").orElse(""));
      String id = Members.text(envelope, "id");
      return lists
          .listAt(entry.url())
          .map(list -> ofRendition(new Slot(list, entry.index()), issuer, id))
          .or(
              () ->
                  copyLists
                      .listAt(entry.url())
                      .map(list -> ofCopy(new Slot(list, entry.index()), issuer, id)));
    }

    /** Whether this project signed it with the status of one of its records, and no other word. */
    boolean isIssued(Verdict verdict, ProjectId signer) {
      boolean noVcApiFormat = verdict.format().matches("mdoc|.*jwt");
      return ownerOf(verdict).equals(Optional.of(signer))
          && (noVcApiFormat
              || likenessOf(verdict).map(likeness -> likeness.fits(verdict)).orElse(true));
    }

    /** An erased record is revoked, and has no context to compare. */
    boolean hasOtherContext(Verdict verdict, ProjectId signer) {
      return verdict.signsRdf()
          && ownerOf(verdict).equals(Optional.of(signer))
          && likenessOf(verdict).filter(likeness -> !likeness.hasContextOf(verdict)).isPresent();
    }

    /** A record of each credential that was met. */
    List<CredentialId> met() {
      return Stream.concat(
              slots.values().stream().flatMap(Optional::stream).map(copy -> copy.records().get(0)),
              renditions.values().stream().map(StoredCredential::id))
          .toList();
    }

    /** Empty if it rests on several, or if it has no id that would tell it from another's copy. */
    Optional<TemplateId> templateOf(Verdict verdict) {
      Set<TemplateId> all = templates.getOrDefault(verdict.id().orElse(""), Set.of());
      return all.stream().findFirst().filter(any -> all.size() == 1);
    }

    private Status ofRendition(Slot slot, Optional<ProjectId> issuer, String id) {
      StoredCredential record =
          CredentialId.parse(id)
              .flatMap(credentials::snapshot)
              .filter(found -> found.slot().equals(slot))
              .or(() -> credentials.at(slot))
              .filter(found -> issuer.equals(Optional.of(found.project())))
              .orElseThrow(OwnRecords::notIssued);
      renditions.put(record.id().toString(), record);
      templates.put(record.id().toString(), Set.of(record.template()));
      return CopySlots.statusOf(record.revokedAt().isPresent(), record.suspendedAt().isPresent());
    }

    private Status ofCopy(Slot slot, Optional<ProjectId> issuer, String id) {
      CopySlots.Known copy =
          slots
              .computeIfAbsent(slot, copySlots::at)
              .filter(found -> issuer.equals(Optional.of(found.project())))
              .orElseThrow(OwnRecords::notIssued);
      copies.put(id, copy);
      templates.merge(
          id,
          Set.copyOf(copy.templates()),
          (some, more) -> Stream.concat(some.stream(), more.stream()).collect(Collectors.toSet()));
      return copy.status();
    }

    private Optional<ProjectId> ownerOf(Verdict verdict) {
      String id = verdict.id().orElse("");
      return Optional.ofNullable(renditions.get(id))
          .map(StoredCredential::project)
          .or(() -> Optional.ofNullable(copies.get(id)).map(CopySlots.Known::project));
    }

    private Optional<Likeness> likenessOf(Verdict verdict) {
      return likenesses.computeIfAbsent(verdict, this::readLikeness);
    }

    private Optional<Likeness> readLikeness(Verdict verdict) {
      String id = verdict.id().orElse("");
      StoredCredential rendered = renditions.get(id);
      if (rendered != null) {
        return credentials.bodyOf(rendered).map(body -> Likeness.ofRendition(rendered, body));
      }
      List<StoredCredential> records =
          credentials.findAll(requireNonNull(copies.get(id)).records());
      List<JsonObject> bodies =
          records.stream().flatMap(record -> credentials.bodyOf(record).stream()).toList();
      return Optional.of(bodies)
          .filter(all -> all.size() == records.size())
          .map(all -> Likeness.ofCopy(verdict, records, all));
    }
  }

  private static Failure notIssued() {
    return Failure.invalid("it names a status list of this server, which did not issue it");
  }
}
