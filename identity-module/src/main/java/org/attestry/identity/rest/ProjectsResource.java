package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.EnumSet;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.access.ApiKeys;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.KeySpec;
import org.attestry.identity.access.KeyText;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.settings.Secret;

/** Makes projects. */
@Path("v1-alpha1/projects")
@Singleton
public class ProjectsResource {
  private static final KeySpec FIRST_KEY =
      new KeySpec("First key", EnumSet.complementOf(EnumSet.of(Scope.CREATE_PROJECTS)), false);

  private final Projects projects;
  private final ApiKeys keys;
  private final Creations creations;

  @Inject
  ProjectsResource(Projects projects, ApiKeys keys, Creations creations) {
    this.projects = projects;
    this.keys = keys;
    this.creations = creations;
  }

  /** A new project, with the only copy of its first key. */
  @JsonbPropertyOrder({"id", "name", "apiKey"})
  public record NewProject(UUID id, String name, String apiKey) {}

  @POST
  @Access(Scope.CREATE_PROJECTS)
  public Response create(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    return creations.create(
        new Creations.Call(caller.project().value(), "projects", headers, body),
        () -> read(body.fields()),
        wanted -> {
          ProjectId id = projects.create(caller.actor(), wanted.name(), wanted.spendsGas()).id();
          Secret key = KeyText.generate(false);
          keys.create(caller.actor().in(id), FIRST_KEY, key);
          return new NewProject(id.value(), wanted.name(), key.reveal());
        });
  }

  private record Wanted(String name, boolean spendsGas) {}

  private static Wanted read(Field body) {
    Optional<String> name = body.get("name").required().line(200);
    boolean spendsGas = body.get("spendsGas").bool().orElse(false);
    body.finish();
    return new Wanted(name.orElseThrow(), spendsGas);
  }
}
