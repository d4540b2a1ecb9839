package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.Project;
import org.attestry.identity.project.ProjectSettings;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.time.Timestamps;

/** The caller's own project. */
@Path("v1-alpha1/project")
@Singleton
public class ProjectResource {

  private final Projects projects;
  private final ProjectSettings settings;
  private final SigningKeys signingKeys;
  private final HostedDids hosted;

  @Inject
  ProjectResource(
      Projects projects, ProjectSettings settings, SigningKeys signingKeys, HostedDids hosted) {
    this.projects = projects;
    this.settings = settings;
    this.signingKeys = signingKeys;
    this.hosted = hosted;
  }

  /** On any chain, the project's issuer is {@code did:<chain>:<address>}. */
  @GET
  @Access({Scope.READ, Scope.ADMIN})
  public Response get(@Context SecurityContext security) {
    Caller caller = Callers.of(security);
    Project project = projects.get(caller.project());
    Address address = signingKeys.active(project.id()).address();
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", project.id().toString())
            .add("name", project.name())
            .add("address", address.toString())
            .add(
                "dids",
                Documents.array()
                    .add(Did.pkh(address).value())
                    .add(hosted.of(project.id()).value()))
            .add("spendsGas", project.spendsGas())
            .add("createdAt", Timestamps.format(project.createdAt()));
    if (caller.scopes().contains(Scope.ADMIN)) {
      settings.show(project.id()).forEach(answer::add);
    }
    return Answers.ok(answer.build());
  }

  @PATCH
  @Access(Scope.ADMIN)
  public Response change(@Context SecurityContext security, JsonBody body) {
    settings.change(Callers.of(security).actor(), body.fields());
    return get(security);
  }
}
