package org.attestry.templates.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.ProjectId;

/** A series of credentials of one type. Only its metadata and its options can change. */
public record Template(TemplateId id, ProjectId project, TemplateSpec spec, Instant createdAt) {
  public String name() {
    return spec.metadata().getString("name");
  }

  /** Whether it is the one under which its project issues single facts of its type. */
  public boolean holdsFacts() {
    return id.equals(idOfFacts(project, spec.type().name()));
  }

  static TemplateId idOfFacts(ProjectId project, String type) {
    return new TemplateId(UUID.nameUUIDFromBytes((project + "/" + type).getBytes(UTF_8)));
  }

  /** The same under other metadata, which stores nothing. */
  public Template with(JsonObject metadata) {
    return new Template(
        id,
        project,
        new TemplateSpec(
            metadata, spec.chain(), spec.anchored(), spec.type(), spec.signer(), spec.keeping()),
        createdAt);
  }

  public Chain chain() {
    return spec.chain();
  }

  public Keeping keeping() {
    return spec.keeping();
  }

  /** Whether a credential is signed and published before its request is answered. */
  public boolean issuesAtOnce() {
    return !spec.anchored() && spec.signer() instanceof Signer.Custodial;
  }

  /** Whether the caller may read this template's credentials. */
  public boolean showsCredentialsTo(Caller caller) {
    return keeping().storage() == Storage.SHARED || caller.actsFor(project);
  }
}
