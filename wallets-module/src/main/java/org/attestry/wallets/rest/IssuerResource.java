package org.attestry.wallets.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.rest.Answers;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyKind;

/** The caller's project as an issuer in the standard formats. */
@Path("v1-alpha1/project/issuer")
@Singleton
public class IssuerResource {
  private static final String CHAIN = "certificates";
  private static final int MAX_CHAIN_BYTES = 64 * 1024;

  private final IssuerKeys keys;
  private final IssuerNames names;
  private final Authority authority;

  @Inject
  IssuerResource(IssuerKeys keys, IssuerNames names, Authority authority) {
    this.keys = keys;
    this.names = names;
    this.authority = authority;
  }

  @GET
  @Access({Scope.READ, Scope.ADMIN})
  public Response get(@Context SecurityContext security) {
    ProjectId project = Callers.of(security).project();
    JsonObjectBuilder didKeys = Documents.object();
    Stream.of(KeyKind.ED25519, KeyKind.P_256)
        .forEach(kind -> didKeys.add(kind.toString(), keys.active(project, kind).didKey()));
    return Answers.ok(
        Documents.object()
            .add("didWeb", names.did(project))
            .add("didKeys", didKeys)
            .add("credentialIssuer", names.url(project))
            .add("rootCertificate", authority.root(project))
            .build());
  }

  @POST
  @Path("certificate-requests")
  @Access(Scope.ADMIN)
  public Response request(@Context SecurityContext security) {
    return Answers.ok(
        Documents.object().add("csr", authority.request(Callers.of(security).project())).build());
  }

  /** Takes the PEM file as it is, or in JSON as one text or a list. */
  @PUT
  @Path(CHAIN)
  @Access(Scope.ADMIN)
  public Response adopt(@Context SecurityContext security, InputStream body) throws IOException {
    byte[] given = body.readNBytes(MAX_CHAIN_BYTES + 1);
    if (given.length > MAX_CHAIN_BYTES) {
      throw Failure.of(
          Failure.Kind.TOO_LARGE, "The certificates are larger than the limit of 64 KiB");
    }
    List<X509Certificate> chain =
        Failure.at("/" + CHAIN, () -> authority.adopt(Callers.of(security).actor(), pemIn(given)));
    return Answers.ok(
        Documents.object()
            .add(CHAIN, Documents.array(chain.stream().map(Certificates::pem).toList()))
            .build());
  }

  private static String pemIn(byte[] body) {
    String text = new String(body, UTF_8);
    if (!text.stripLeading().startsWith("{")) {
      return text;
    }
    JsonValue json = StrictJson.read(body);
    return Stream.of(CHAIN, "chain")
        .flatMap(member -> Documents.findOneOrMany(json, member).stream())
        .flatMap(pem -> Documents.findText(pem).stream())
        .collect(Collectors.joining("\n"));
  }
}
