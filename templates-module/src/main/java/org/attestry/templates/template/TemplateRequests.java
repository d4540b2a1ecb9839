package org.attestry.templates.template;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.did.Did;
import org.attestry.identity.did.DidResolver;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.ChainSettings;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.Types;

/** Reads requests for templates. One refusal names all of a request's faults. */
@Singleton
public class TemplateRequests {
  private static final int MAX_METADATA_BYTES = 64 * 1024;
  private static final String DELEGATED = "delegatedSignature";
  private static final String ENDPOINT = "delegatedStorageEndpoint";

  private final Types types;
  private final Projects projects;
  private final DidResolver dids;
  private final Outbound outbound;
  private final Settings settings;
  private final OptionRules rules;

  @Inject
  TemplateRequests(
      Types types,
      Projects projects,
      DidResolver dids,
      Outbound outbound,
      Settings settings,
      OptionRules rules) {
    this.types = types;
    this.projects = projects;
    this.dids = dids;
    this.outbound = outbound;
    this.settings = settings;
    this.rules = rules;
  }

  public TemplateSpec read(ProjectId project, Field body) {
    return readNew(project, body).spec();
  }

  public NewTemplate readNew(ProjectId project, Field body) {
    Optional<JsonObject> display = metadata(body.get("metadata"));
    Optional<Chain> chain = body.get("chain").required().parse(name -> Chain.parse(name, settings));
    Field credentials =
        body.get("credentials")
            .required()
            .only(
                withOptions(
                    "type", "storage", ENDPOINT, "encryption", "issuer", DELEGATED, "requestable"));
    Optional<CredentialType> type =
        credentials
            .get("type")
            .required()
            .parse(name -> types.find(project, name).orElseThrow(() -> unknownType(name)));
    Keeping keeping = keeping(credentials);
    Optional<Boolean> renditions = RenditionSwitch.read(credentials, keeping.storage());
    Optional<TemplateOptions> options =
        type.map(known -> rules.change(TemplateOptions.NONE, body, known));
    Optional<Signer> signer = signer(body, credentials, keeping);
    body.finish();
    var spec =
        new TemplateSpec(
            display.orElseThrow(),
            chain.orElseThrow(),
            wouldAnchor(project, chain.orElseThrow()),
            type.orElseThrow().id(),
            signer.orElseThrow(),
            keeping);
    return new NewTemplate(spec, options.orElseThrow(), renditions);
  }

  /**
   * Reads only the metadata, the chain and the options, for a private, off-chain template of a type
   * that need not be stored yet.
   */
  public NewTemplate readPlain(CredentialType type, Field body) {
    Optional<JsonObject> metadata = metadata(body.get("metadata"));
    Optional<Chain> chain = body.get("chain").required().parse(name -> Chain.parse(name, settings));
    TemplateOptions options = rules.change(TemplateOptions.NONE, body, type);
    body.finish();
    var spec =
        new TemplateSpec(
            metadata.orElseThrow(),
            chain.orElseThrow(),
            false,
            type.id(),
            Signer.Custodial.CHAIN,
            Keeping.PRIVATE);
    return new NewTemplate(spec, options, Optional.empty());
  }

  static Optional<JsonObject> metadata(Field metadata) {
    metadata.required().get("name").required().line(200);
    metadata.get("description").text(4000);
    metadata.get("imageUrl").text(2048);
    return display(metadata);
  }

  /** These members, and those that can be changed later. */
  static String[] withOptions(String... members) {
    return Stream.of(List.of(members), List.of(RenditionSwitch.MEMBER), OptionRules.MEMBERS)
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** Whether a template that the project made now would be anchored on this chain. */
  public boolean wouldAnchor(ProjectId project, Chain chain) {
    return Optional.ofNullable(settings.chains().get(chain.name()))
            .flatMap(ChainSettings::key)
            .isPresent()
        && projects.get(project).spendsGas();
  }

  /** How something is to be displayed: any object of moderate size. */
  public static Optional<JsonObject> display(Field metadata) {
    if (metadata
        .object()
        .filter(all -> Documents.bytes(all).length > MAX_METADATA_BYTES)
        .isPresent()) {
      metadata.refuse("is larger than the limit of 64 KiB");
    }
    return metadata.object();
  }

  private static Keeping keeping(Field credentials) {
    Storage storage = credentials.get("storage").parse(Storage::parse).orElse(Storage.PRIVATE);
    Field endpoint = credentials.get(ENDPOINT);
    if (storage == Storage.DELEGATED) {
      endpoint.required();
    } else if (endpoint.isPresent()) {
      endpoint.refuse("goes only with the storage \"delegated\"");
    }
    boolean encrypted =
        credentials.get("encryption").parse(TemplateRequests::encrypts).orElse(false);
    boolean requestable = credentials.get("requestable").bool().orElse(false);
    if (requestable && (encrypted || storage == Storage.DELEGATED)) {
      credentials
          .get("requestable")
          .refuse(
              "cannot go with encryption or delegated storage, which keep the claims from others");
    }
    return new Keeping(storage, endpoint.parse(TemplateRequests::link), encrypted, requestable);
  }

  private Optional<Signer> signer(Field body, Field credentials, Keeping keeping) {
    Field delegated = (body.get(DELEGATED).isPresent() ? body : credentials).get(DELEGATED);
    Field issuer = credentials.get("issuer");
    if (!delegated.isPresent()) {
      return Optional.of(
          issuer.choice(Map.of("did:web", Signer.Custodial.WEB)).orElse(Signer.Custodial.CHAIN));
    }
    if (body.get(DELEGATED).isPresent() && credentials.get(DELEGATED).isPresent()) {
      delegated.refuse("is also given inside credentials; give it once");
    }
    if (issuer.isPresent()) {
      issuer.refuse("cannot go with delegatedSignature, whose issuerDid is the issuer");
    }
    if (keeping.encrypted()) {
      credentials
          .get("encryption")
          .refuse("cannot go with delegatedSignature; use delegated storage for sensitive data");
    }
    delegated.only("issuerDid", "endpoint", "token");
    Optional<Did> did =
        delegated
            .get("issuerDid")
            .required()
            .parse(text -> dids.requireResolvable(Did.parse(text)));
    Optional<String> endpoint =
        delegated.get("endpoint").required().parse(outbound::requireAllowed);
    Optional<Secret> token = delegated.get("token").required().line(4096).map(Secret::new);
    return did.flatMap(
        known ->
            endpoint.flatMap(url -> token.map(secret -> new Signer.Delegated(known, url, secret))));
  }

  private static boolean encrypts(String name) {
    String expected = "expected none or crossmint-recoverable";
    return switch (name) {
      case "none" -> false;
      case "crossmint-recoverable" -> true;
      case "decentralized-lit" ->
          throw Failure.invalid(
              "decentralized-lit needs an outside network, which this server does not use; "
                  + expected);
      default -> throw Failure.invalid(expected + ", got " + Documents.quote(name));
    };
  }

  private static String link(String text) {
    if (!text.matches("https?://[!-~]{1,2040}")) {
      throw Failure.invalid("expected an http or https URL, got " + Documents.quote(text));
    }
    return text;
  }

  private static Failure unknownType(String name) {
    return Failure.invalid(
        "there is no type " + Documents.quote(name) + "; give a type's id or name");
  }
}
