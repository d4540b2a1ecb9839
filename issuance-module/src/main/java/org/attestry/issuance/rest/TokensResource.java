package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.issue.Nft;
import org.attestry.issuance.token.TokenFiles;
import org.attestry.issuance.token.Tokens;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.templates.template.Templates;

/** Credentials by their token, the tokens of a wallet, and the files that tokens name. */
@Path("")
@Singleton
public class TokensResource {
  private static final int MAX_PER_PAGE = 1000;

  private final Tokens tokens;
  private final TokenFiles files;
  private final Templates templates;

  private final CredentialAnswers answers;
  private final Settings settings;

  @Inject
  TokensResource(
      Tokens tokens,
      TokenFiles files,
      Templates templates,
      CredentialAnswers answers,
      Settings settings) {
    this.tokens = tokens;
    this.files = files;
    this.templates = templates;

    this.answers = answers;
    this.settings = settings;
  }

  /** A token on the wire. */
  @JsonbPropertyOrder({
    "chain",
    "contractAddress",
    "tokenId",
    "metadata",
    "locator",
    "tokenStandard"
  })
  public record TokenAnswer(
      String chain,
      String contractAddress,
      String tokenId,
      JsonObject metadata,
      String locator,
      String tokenStandard) {
    static TokenAnswer of(Tokens.Held held) {
      Nft nft = held.nft();
      return new TokenAnswer(
          nft.chain().name(),
          nft.contract().toString(),
          String.valueOf(nft.tokenId()),
          held.metadata(),
          nft.toString(),
          "erc-721");
    }
  }

  @GET
  @Path("v1-alpha1/nfts/{locator}/credentials")
  @Access(value = Scope.READ, browser = true)
  public Response byLocator(
      @Context SecurityContext security, @PathParam("locator") String locator) {
    Caller caller = Callers.of(security);
    return Answers.ok(
        answers.whole(
            caller,
            tokens
                .locate(locator)
                .filter(stored -> templates.get(stored.template()).showsCredentialsTo(caller))
                .orElseThrow(() -> Credentials.unknown(locator))));
  }

  @GET
  @Path("v1-alpha1/wallets/{wallet}/{list: credential_nfts|nfts}")
  @Access(value = Scope.READ, browser = true)
  public Response ofWallet(@Context UriInfo uri, @PathParam("wallet") String wallet) {
    Field query = QueryString.of(uri);
    int page = query.get("page").parse(text -> PageRequest.count(text, 1_000_000)).orElse(1);
    int perPage =
        query.get("perPage").parse(text -> PageRequest.count(text, MAX_PER_PAGE)).orElse(50);
    query.finish();
    String[] parts = wallet.split(":", 2);
    Chain chain = Failure.at("/wallet", () -> Chain.parse(parts[0], settings));
    Address address = Failure.at("/wallet", () -> Address.parse(parts[parts.length - 1]));
    return Answers.ok(
        tokens.heldBy(chain, address, (page - 1) * perPage, perPage).stream()
            .map(TokenAnswer::of)
            .toList());
  }

  @GET
  @Path("ipfs/{cid}")
  @Access({})
  public Response file(@PathParam("cid") String cid) {
    return Answers.ok(
        files
            .content(cid)
            .orElseThrow(() -> Failure.notFound("There is no file " + Documents.quote(cid))));
  }
}
