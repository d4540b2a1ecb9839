package org.attestry.identity.did;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.identity.signing.OtherKeys;
import org.attestry.identity.signing.SigningKey;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Ids;

/** The {@code did:web} of each project, and its document. */
@Singleton
public class HostedDids {

  private final Projects projects;
  private final SigningKeys keys;
  private final Instance<OtherKeys> otherKeys;

  private final Did root;

  @Inject
  HostedDids(
      Projects projects, SigningKeys keys, Instance<OtherKeys> otherKeys, Settings settings) {
    this.otherKeys = otherKeys;
    this.root = DidWeb.of(settings.baseUrl());
    this.projects = projects;
    this.keys = keys;
  }

  /** The first project is known by the server's own name, and any other by a path below it. */
  public Did of(ProjectId project) {
    return project.equals(projects.first()) ? root() : below(project);
  }

  public Did root() {
    return root;
  }

  public Did below(ProjectId project) {
    return new Did(root + ":projects:" + project);
  }

  /** Whether its document would be on this server. */
  boolean isLocal(Did did) {
    return did.equals(root()) || did.value().startsWith(root() + ":projects:");
  }

  /** Every key that is not compromised may assert; the wallet is the active one. */
  public Optional<JsonObject> document(Did did) {
    return owner(did)
        .map(
            project ->
                document(
                    did,
                    keys.all(project).stream()
                        .filter(key -> key.status() != KeyStatus.COMPROMISED)
                        .map(SigningKey::address)
                        .toList(),
                    otherKeys.stream()
                        .flatMap(other -> other.verificationMethods(project, did.value()).stream())
                        .toList()));
  }

  private Optional<ProjectId> owner(Did did) {
    if (did.equals(root())) {
      return Optional.of(projects.first());
    }
    return Ids.parse(did.value().substring(did.value().lastIndexOf(':') + 1))
        .map(ProjectId::new)
        .filter(project -> below(project).equals(did) && projects.find(project).isPresent());
  }

  private static JsonObject document(Did did, List<Address> addresses, List<JsonObject> others) {
    JsonArrayBuilder methods = Documents.array();
    for (Address address : addresses) {
      methods.add(
          Documents.object()
              .add("id", did.methodOf(address))
              .add("type", "EcdsaSecp256k1RecoveryMethod2020")
              .add("controller", did.value())
              .add("blockchainAccountId", "eip155:1:" + address));
    }
    others.forEach(methods::add);
    JsonArrayBuilder contexts =
        Documents.array()
            .add("https://www.w3.org/ns/did/v1")
            .add("https://w3id.org/security/suites/secp256k1recovery-2020/v2");
    if (!others.isEmpty()) {
      contexts.add("https://w3id.org/security/multikey/v1").add("https://w3id.org/security/jwk/v1");
    }
    List<String> asserting =
        Stream.concat(
                addresses.stream().map(did::methodOf),
                others.stream().map(method -> method.getString("id")))
            .toList();
    JsonObjectBuilder wallet =
        Documents.object()
            .add("id", did + "#wallet")
            .add("type", "wallet")
            .add("serviceEndpoint", "ethereum:" + addresses.get(0));
    return Documents.object()
        .add("@context", contexts)
        .add("id", did.value())
        .add("verificationMethod", methods)
        .add("assertionMethod", Documents.array(asserting))
        .add("service", Documents.array().add(wallet))
        .build();
  }
}
