package org.attestry.wallets.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.math.BigInteger;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.CertificateAuthority;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.sharing.Select;
import org.attestry.kernel.sharing.SharedReads;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Sql;
import org.attestry.kernel.storage.Transactions;

/** A project's small certificate authority, and the certificates of its P-256 key. */
@Singleton
public class Authority {
  /** The most that ISO 18013-5 allows. A token that is checked by its chain lasts no longer. */
  private static final Duration LEAF_LIFE = Duration.ofDays(457);

  private static final Duration RENEWED_AFTER = Duration.ofDays(30);
  private static final Duration CRL_LIFE = Duration.ofDays(2);

  private static final Select LEAVES =
      new Select(
          "select authority_id, key_id, certificate from issuer_certificate where authority_id = any(?) order by id desc");

  private final Cache<List<String>, List<X509Certificate>> chains =
      Caffeine.newBuilder().maximumSize(1000).expireAfterWrite(Duration.ofMinutes(10)).build();
  private final Cache<List<Object>, byte[]> crls =
      Caffeine.newBuilder().maximumSize(1000).expireAfterWrite(Duration.ofHours(1)).build();
  private final EntityManager entities;
  private final Transactions transactions;
  private final SharedReads reads;
  private final Projects projects;
  private final IssuerKeys keys;
  private final IssuerNames names;
  private final Event<CertificatesReplaced> replaced;
  private final Clock clock;

  @Inject
  Authority(
      EntityManager entities,
      Transactions transactions,
      SharedReads reads,
      Projects projects,
      IssuerKeys keys,
      IssuerNames names,
      Event<CertificatesReplaced> replaced,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.reads = reads;
    this.projects = projects;
    this.keys = keys;
    this.names = names;
    this.replaced = replaced;
    this.clock = clock;
  }

  /** A key got its certificates from an outside authority. */
  public record CertificatesReplaced(Actor actor, String target) implements Audited {}

  /** In PEM. */
  public String root(ProjectId project) {
    return keys.active(project, KeyKind.AUTHORITY).certificates();
  }

  /**
   * The chain of a P-256 key, without its root: an outside one while that is in date, else ours.
   */
  public List<X509Certificate> chain(IssuerKey key, List<IssuerKey> projectsKeys) {
    IssuerKey authority = keys.active(key.project(), KeyKind.AUTHORITY, projectsKeys);
    List<String> which = List.of(key.id(), authority.id(), key.certificates());
    List<X509Certificate> chain = chains.getIfPresent(which);
    if (chain == null) {
      chain = outside(key).orElseGet(() -> List.of(leaf(key, authority)));
      chains.put(which, chain);
    }
    return chain;
  }

  /** The key identifiers of the authorities that have certified this key of a project's. */
  public List<String> certifiersOf(ProjectId project, VerifyingKey certified) {
    List<IssuerKey> all = keys.all(project);
    List<String> authorities =
        all.stream()
            .filter(key -> key.kind() == KeyKind.AUTHORITY && key.status() != KeyStatus.COMPROMISED)
            .map(IssuerKey::id)
            .toList();
    List<Row> leaves = reads.of(LEAVES, authorities).get();
    return all.stream()
        .filter(key -> key.kind() == KeyKind.P_256 && key.publicKey().equals(certified))
        .flatMap(
            key ->
                Stream.concat(
                    outside(key).stream().flatMap(List::stream),
                    leaves.stream()
                        .filter(leaf -> leaf.text("key_id").equals(key.id()))
                        .map(Authority::certificate)))
        .flatMap(certificate -> Certificates.authorityKeyId(certificate).stream())
        .distinct()
        .toList();
  }

  /** A request, in PEM, that an outside authority certify the active P-256 key. */
  public String request(ProjectId project) {
    return CertificateAuthority.request(
        keys.open(keys.active(project, KeyKind.P_256)),
        nameOf(project),
        URI.create(names.url(project)));
  }

  /** Takes the chain that an outside authority made for the active P-256 key, and gives it back. */
  @Transactional
  public List<X509Certificate> adopt(Actor actor, String pem) {
    projects.lock(actor.project());
    IssuerKey key = keys.active(actor.project(), KeyKind.P_256);
    List<X509Certificate> chain = Certificates.chainFor(key.publicKey(), pem, clock.instant());
    String stored = chain.stream().map(Certificates::pem).collect(Collectors.joining("\n"));
    Sql.change(entities, "update issuer_key set certificates = ? where id = ?", stored, key.id());
    replaced.fire(new CertificatesReplaced(actor, key.id()));
    return chain;
  }

  /** Where a CA key's revocation list is served. */
  public String crlUrl(String authority) {
    return names.route("credentials/crls/" + authority);
  }

  /** In DER. It names each leaf of a compromised key, and all leaves of a compromised CA. */
  public Optional<byte[]> crl(String authorityId) {
    return keys.find(authorityId)
        .filter(key -> key.kind() == KeyKind.AUTHORITY)
        .map(
            authority -> {
              Map<String, Instant> compromised =
                  keys.all(authority.project()).stream()
                      .filter(key -> key.status() == KeyStatus.COMPROMISED)
                      .collect(Collectors.toMap(IssuerKey::id, IssuerKey::changedAt));
              return crls.get(
                      List.of(authorityId, compromised), which -> signCrl(authority, compromised))
                  .clone();
            });
  }

  private byte[] signCrl(IssuerKey authority, Map<String, Instant> compromised) {
    Map<BigInteger, Instant> serials = new HashMap<>();
    for (Row leaf : reads.of(LEAVES, List.of(authority.id())).get()) {
      Instant since =
          compromised.getOrDefault(leaf.text("key_id"), compromised.get(authority.id()));
      if (since != null) {
        serials.put(certificate(leaf).getSerialNumber(), since);
      }
    }
    return open(authority).crl(serials, clock.instant(), clock.instant().plus(CRL_LIFE));
  }

  private Optional<List<X509Certificate>> outside(IssuerKey key) {
    Instant soon = clock.instant().plus(Duration.ofHours(1));
    return Optional.of(key.certificates())
        .filter(pem -> !pem.isEmpty())
        .map(Certificates::fromPem)
        .filter(
            chain -> chain.stream().allMatch(one -> one.getNotAfter().toInstant().isAfter(soon)));
  }

  private X509Certificate leaf(IssuerKey key, IssuerKey authority) {
    return recentLeaf(key, authority)
        .orElseGet(
            () ->
                transactions.call(
                    () -> {
                      projects.lock(key.project());
                      return recentLeaf(key, authority).orElseGet(() -> certify(key, authority));
                    }));
  }

  private Optional<X509Certificate> recentLeaf(IssuerKey key, IssuerKey authority) {
    Instant oldest = clock.instant().minus(RENEWED_AFTER);
    return reads.of(LEAVES, List.of(authority.id())).get().stream()
        .filter(leaf -> leaf.text("key_id").equals(key.id()))
        .findFirst()
        .map(Authority::certificate)
        .filter(leaf -> leaf.getNotBefore().toInstant().isAfter(oldest));
  }

  /** It starts a day early, for clocks that are behind and for times that are rounded down. */
  private X509Certificate certify(IssuerKey key, IssuerKey authority) {
    Instant from = clock.instant().minus(Duration.ofDays(1));
    X509Certificate leaf =
        open(authority)
            .leaf(
                key.publicKey(),
                nameOf(key.project()),
                URI.create(names.url(key.project())),
                URI.create(crlUrl(authority.id())),
                from,
                from.plus(LEAF_LIFE));
    Sql.change(
        entities,
        "insert into issuer_certificate (id, authority_id, key_id, certificate) values (?, ?, ?, ?)",
        Ids.next(clock.instant()),
        authority.id(),
        key.id(),
        Certificates.pem(leaf));
    return leaf;
  }

  private CertificateAuthority open(IssuerKey authority) {
    return new CertificateAuthority(
        keys.open(authority), Certificates.fromPem(authority.certificates()).get(0));
  }

  private String nameOf(ProjectId project) {
    return Documents.shorten(projects.get(project).name(), 60);
  }

  private static X509Certificate certificate(Row leaf) {
    return Certificates.fromPem(leaf.text("certificate")).get(0);
  }
}
