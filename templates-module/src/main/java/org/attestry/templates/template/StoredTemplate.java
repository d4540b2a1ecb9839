package org.attestry.templates.template;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.types.catalogue.TypeId;

/** A template's row. */
@Entity
@Table(name = "template")
public class StoredTemplate {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  private String metadata;
  private String chain;

  @Column(name = "type_id")
  private String typeId;

  private String storage;

  @Column(name = "created_at")
  private Instant createdAt;

  protected StoredTemplate() {}

  StoredTemplate(Template template) {
    TemplateSpec spec = template.spec();
    this.id = template.id().value();
    this.projectId = template.project().value();
    this.metadata = Documents.text(spec.metadata());
    this.chain = spec.chain().name();
    this.typeId = spec.type().toString();
    this.storage = spec.storage().toString();
    this.createdAt = template.createdAt();
  }

  UUID id() {
    return id;
  }

  Template template() {
    return new Template(
        new TemplateId(id),
        new ProjectId(projectId),
        new TemplateSpec(
            Documents.parse(metadata),
            new Chain(chain),
            TypeId.parse(typeId).orElseThrow(),
            Storage.parse(storage)),
        createdAt);
  }
}
