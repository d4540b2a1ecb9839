package org.attestry.wallets.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.requests.resolve.Fact;
import org.attestry.types.catalogue.TypeId;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.ClaimPath;
import org.attestry.wallets.rendition.TypeMetadata;

/** The kinds of credential that one project can ask a wallet for. */
public final class Catalogue {
  private final Function<TypeId, String> vctOf;
  private final Function<String, List<Registered>> registered;

  /**
   * A type that a project has registered.
   *
   * @param fields the subject's members, each with whether it is required
   */
  public record Registered(TypeId id, Map<String, Boolean> fields) {}

  /** The second function finds the types that a request's name or id stands for. */
  public Catalogue(Function<TypeId, String> vctOf, Function<String, List<Registered>> registered) {
    this.vctOf = vctOf;
    this.registered = registered;
  }

  /** The best first. */
  List<Carrier> carrying(String type) {
    return Library.find(type)
        .map(this::carrying)
        .orElseGet(() -> registered.apply(type).stream().flatMap(this::carrying).toList());
  }

  /** A fact is also found inside the composites that have it, where its field has the same name. */
  private List<Carrier> carrying(LibraryType type) {
    List<TypeId> holders =
        Stream.concat(
                Stream.of(type),
                Library.all().stream()
                    .filter(
                        whole -> whole.family().anyMatch(part -> part.name().equals(type.name()))))
            .map(whole -> TypeId.builtIn(whole.name()))
            .distinct()
            .toList();
    List<Carrier> carriers = new ArrayList<>();
    carriers.add(
        ofLibrary(type, WalletFormat.SD_JWT, holders.stream().map(vctOf).toList(), ClaimPath::of));
    for (TypeId holder : holders) {
      String docType = Card.docTypeOf(holder);
      carriers.add(
          ofLibrary(
              type, WalletFormat.MDOC, List.of(docType), field -> ClaimPath.of(docType, field)));
    }
    carriers.addAll(IdentityDocuments.carrying(type));
    return carriers;
  }

  private static Carrier ofLibrary(
      LibraryType type, WalletFormat format, List<String> types, Function<String, ClaimPath> path) {
    List<Carrier.Part> parts =
        type.family()
            .flatMap(
                leaf ->
                    leaf
                        .ownField()
                        .map(
                            field ->
                                Carrier.Part.plain(leaf.name(), field, path.apply(field), false))
                        .stream())
            .toList();
    return new Carrier(
        format.slug(),
        type.name(),
        format,
        types,
        parts,
        Optional.of(path.apply(Card.METHOD)),
        Fact.Terms.DEFAULT_METHOD);
  }

  private Stream<Carrier> carrying(Registered type) {
    String docType = Card.docTypeOf(type.id());
    return Stream.of(
        ofRegistered(
            type,
            WalletFormat.SD_JWT,
            vctOf.apply(type.id()),
            field ->
                TypeMetadata.isReserved(field)
                    ? ClaimPath.of(Envelope.SUBJECT, field)
                    : ClaimPath.of(field)),
        ofRegistered(type, WalletFormat.MDOC, docType, field -> ClaimPath.of(docType, field)));
  }

  private static Carrier ofRegistered(
      Registered type, WalletFormat format, String name, Function<String, ClaimPath> path) {
    String id = type.id().toString();
    List<Carrier.Part> parts = new ArrayList<>();
    type.fields()
        .forEach(
            (field, required) ->
                parts.add(Carrier.Part.plain(id, field, path.apply(field), required)));
    return new Carrier(
        format.slug(),
        id,
        format,
        List.of(name),
        parts,
        Optional.empty(),
        Fact.Terms.DEFAULT_METHOD);
  }
}
