package org.attestry.wallets.rendition;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.badge.Achievement;
import org.attestry.formats.badge.OpenBadge;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.sdjwt.SdJwtVc;
import org.attestry.formats.status.TokenStatusList;
import org.attestry.identity.audit.AuditTrail;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.CredentialDisclosed;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Stage;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.status.Purpose;
import org.attestry.issuance.status.Slot;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sharing.Reading;
import org.attestry.kernel.sharing.SharedInserts;
import org.attestry.templates.template.RenditionSwitch;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.wallets.key.IssuerNames;

/** Signs a stored credential in another format, each time that it is asked for. Nothing is kept. */
@Singleton
public class Renditions {
  private final Credentials credentials;
  private final Templates templates;
  private final RenditionSwitch switches;
  private final Projects projects;
  private final Signers signers;
  private final IssuerNames names;
  private final BadgeImages images;
  private final AuditTrail trail;
  private final SharedInserts inserts;
  private final Clock clock;

  @Inject
  Renditions(
      Credentials credentials,
      Templates templates,
      RenditionSwitch switches,
      Projects projects,
      Signers signers,
      IssuerNames names,
      BadgeImages images,
      AuditTrail trail,
      SharedInserts inserts,
      Clock clock) {
    this.credentials = credentials;
    this.templates = templates;
    this.switches = switches;
    this.projects = projects;
    this.signers = signers;
    this.names = names;
    this.images = images;
    this.trail = trail;
    this.inserts = inserts;
    this.clock = clock;
  }

  /** A rendition, as a file. */
  public record File(String mediaType, ByteBuffer content) {}

  /** Why no renditions of the credential are on offer; empty if they are. */
  public Optional<String> obstacle(StoredCredential stored) {
    return obstacleInRecord(stored)
        .or(() -> stored.suspendedAt().map(since -> "This credential is suspended"))
        .or(() -> switches.obstacle(templates.get(stored.template())).get());
  }

  /** Its reader is audited before the claims are opened. */
  public File make(Actor reader, StoredCredential stored, Format format) {
    Template template = credentials.templateOf(stored);
    Reading<Signers.Signing> signing = signers.forRenditions(stored.project(), format);
    Optional<String> obstacle =
        obstacleInRecord(stored)
            .or(
                () ->
                    stored
                        .suspendedAt()
                        .filter(since -> format.isBadge())
                        .map(
                            since ->
                                "This credential is suspended, which an Open Badge cannot say"))
            .or(() -> switches.obstacle(template).alongside(signing).get());
    if (obstacle.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, obstacle.get());
    }
    inserts.commit(
        List.of(trail.rowOf(new CredentialDisclosed(reader.in(stored.project()), stored.id()))));
    Secured secured;
    try {
      secured = secure(stored, template, format, signing.get());
    } catch (Failure failure) {
      throw failure.kind() == Failure.Kind.INVALID
          ? Failure.of(
              Failure.Kind.CONFLICT,
              "This credential cannot be had as " + format + ": " + failure.getMessage())
          : failure;
    }
    return switch (format) {
      case BADGE_PNG -> new File("image/png", ByteBuffer.wrap(images.png(template, secured)));
      case BADGE_SVG -> new File("image/svg+xml", ByteBuffer.wrap(images.svg(template, secured)));
      default -> new File(secured.mediaType(), ByteBuffer.wrap(secured.text().getBytes(UTF_8)));
    };
  }

  private Secured secure(
      StoredCredential stored, Template template, Format format, Signers.Signing signing) {
    JsonObjectBuilder plain =
        Essence.of(credentials.bodyOf(stored).orElseThrow()).add("issuer", signing.issuer());
    Slot slot = stored.slot();
    Securer securer;
    if (format == Format.SD_JWT) {
      securer =
          new SdJwtVc(
              templates
                  .optionsOf(template.id())
                  .wallet()
                  .vct()
                  .orElseGet(() -> TypeMetadata.urlOf(names, template.spec().type())),
              Optional.of(
                  TokenStatusList.entry(
                      RenditionLists.urlOf(names, slot.list(), format, Purpose.REVOCATION),
                      slot.index())),
              Optional.empty());
    } else {
      plain
          .add("name", template.name())
          .add("credentialStatus", RenditionLists.entriesOf(names, slot, format));
      securer = format.isBadge() ? badge(stored, template) : RenditionLists.securerOf(format);
    }
    return securer.secure(plain.build(), signing.signer(), clock.instant());
  }

  private Securer badge(StoredCredential stored, Template template) {
    return new OpenBadge(
        Achievement.of("urn:uuid:" + template.id(), template.spec().metadata()),
        projects.get(stored.project()).name(),
        credentials
            .detailsOf(stored)
            .flatMap(details -> details.holder().contact())
            .filter(contact -> contact.kind() == Contact.Kind.EMAIL)
            .map(Contact::value));
  }

  /**
   * With delegated storage the template gives the better reason, so a missing body is left to it.
   */
  private static Optional<String> obstacleInRecord(StoredCredential stored) {
    if (stored.revokedAt().isPresent()) {
      return Optional.of("This credential is revoked, so it has no renditions");
    }
    return Optional.of(
            stored.stage() == Stage.FAILED
                ? "This credential could not be issued"
                : "This credential is still being issued")
        .filter(any -> stored.stage() != Stage.PUBLISHED);
  }
}
