package org.attestry.requests.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.requests.fact.Erasure;
import org.attestry.requests.fact.FactKeeper;

/** All that a project has issued to one person. */
@Path("userCredentials/{contact}")
@Singleton
public class PeopleResource {

  private final FactKeeper keeper;
  private final Erasure erasure;

  @Inject
  PeopleResource(FactKeeper keeper, Erasure erasure) {
    this.keeper = keeper;
    this.erasure = erasure;
  }

  @GET
  @Access(Scope.READ)
  public Response get(@Context SecurityContext security, @PathParam("contact") String contact) {
    Caller caller = Callers.of(security);
    return answer(caller, keeper.read(caller.actor(), parse(contact)));
  }

  @PATCH
  @Access(Scope.CREATE)
  public Response change(
      @Context SecurityContext security, @PathParam("contact") String contact, JsonBody body) {
    Caller caller = Callers.of(security);
    return answer(caller, keeper.change(caller.actor(), parse(contact), body.fields()));
  }

  @DELETE
  @Access(Scope.CREATE)
  public Response erase(@Context SecurityContext security, @PathParam("contact") String contact) {
    return Answers.ok(
        Documents.object()
            .add("erased", erasure.erase(Callers.of(security).actor(), parse(contact)))
            .build());
  }

  private static Contact parse(String text) {
    return Failure.at("/contact", () -> Contact.emailOrPhone(text));
  }

  private static Response answer(Caller caller, FactKeeper.Dossier person) {
    JsonObjectBuilder answer =
        caller.scopes().contains(Scope.READ) ? person.identifiers().toJson() : Documents.object();
    return Answers.ok(
        answer
            .add(
                "credentials",
                Documents.array(
                    person.facts().stream()
                        .map(fact -> FactsResource.shownTo(caller, fact))
                        .toList()))
            .build());
  }
}
