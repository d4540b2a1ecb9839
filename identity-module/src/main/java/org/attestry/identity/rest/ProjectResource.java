package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.access.Scope;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.Project;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.time.Timestamps;

/** The caller's own project. */
@Path("v1-alpha1/project")
@Singleton
public class ProjectResource {
  private final Projects projects;
  private final SigningKeys signingKeys;

  @Inject
  ProjectResource(Projects projects, SigningKeys signingKeys) {
    this.projects = projects;
    this.signingKeys = signingKeys;
  }

  /** A project on the wire. On any chain, its issuer is {@code did:<chain>:<address>}. */
  @JsonbPropertyOrder({"id", "name", "address", "dids", "createdAt"})
  public record ProjectAnswer(
      UUID id, String name, String address, List<String> dids, String createdAt) {}

  @GET
  @Access({Scope.READ, Scope.ADMIN})
  public Response get(@Context SecurityContext security) {
    Project project = projects.get(Callers.of(security).project());
    Address address = signingKeys.current(project.id()).address();
    return Answers.ok(
        new ProjectAnswer(
            project.id().value(),
            project.name(),
            address.toString(),
            List.of("did:pkh:eip155:1:" + address),
            Timestamps.format(project.createdAt())));
  }

  @PATCH
  @Access(Scope.ADMIN)
  public Response change(@Context SecurityContext security, JsonBody body) {
    Field changes = body.fields().only("name");
    Optional<String> name = changes.get("name").line(200);
    changes.finish();
    name.ifPresent(newName -> projects.rename(Callers.of(security).actor(), newName));
    return get(security);
  }
}
