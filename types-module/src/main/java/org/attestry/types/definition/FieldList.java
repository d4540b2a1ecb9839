package org.attestry.types.definition;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.schema.Draft;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.SchemaSource;

/**
 * A type that is defined by Solidity fields, all of them required. Its credentials are signed with
 * the declared types.
 */
public final class FieldList implements Definition {
  public static final String FIELDS = "credentialSubjectSchema";
  public static final String SUBJECT_STRUCT = "CredentialSubject";
  static final Member HOLDER = new Member("id", TypeExpression.of("string"));

  private final String name;
  private final List<Member> fields;
  private final Map<String, List<Member>> declared;
  private final Map<String, List<Member>> used = new LinkedHashMap<>();

  FieldList(String name, List<Member> fields, Map<String, List<Member>> declared) {
    this.name = name;
    this.fields = fields;
    this.declared = declared;
    use(SUBJECT_STRUCT, Stream.concat(Stream.of(HOLDER), fields.stream()).distinct().toList());
  }

  /** Throws {@link Failure} naming each field that is wrong. */
  public static FieldList read(JsonObject body, String name) {
    return new FieldListReader(body, name).read();
  }

  /** Whether a schema's pattern is the one that stands for a {@code uintN} in a string. */
  public static boolean isDecimalPattern(String pattern) {
    return pattern.startsWith(FieldListSchema.DECIMAL);
  }

  static FieldList restore(JsonObject stored) {
    return read(stored.getJsonObject("fieldList"), stored.getString("name"));
  }

  private void use(String struct, List<Member> members) {
    if (used.putIfAbsent(struct, members) == null) {
      for (Member member : members) {
        String base = member.type().base();
        Optional.ofNullable(declared.get(base)).ifPresent(inner -> use(base, inner));
      }
    }
  }

  @Override
  public Map<String, List<Member>> declaredStructs() {
    return Collections.unmodifiableMap(used);
  }

  @Override
  public JsonObject stored() {
    JsonObjectBuilder body = Documents.object().add(FIELDS, Member.toJson(fields));
    return Documents.object().add("name", name).add("fieldList", withStructs(body)).build();
  }

  @Override
  public JsonObject typeSchema(String typeUrl) {
    return withStructs(Documents.object().add(name, Member.toJson(fields)));
  }

  private JsonObject withStructs(JsonObjectBuilder json) {
    declared.forEach((struct, members) -> json.add(struct, Member.toJson(members)));
    return json.build();
  }

  @Override
  public JsonObject jsonSchema(String typeUrl) {
    return FieldListSchema.of(name, used, typeUrl);
  }

  @Override
  public SchemaGraph graph() {
    String url = SchemaGraph.NOWHERE;
    return SchemaGraph.link(jsonSchema(url), url, Draft.DRAFT_2020_12, SchemaSource.of(Map.of()));
  }

  @Override
  public JsonObject spell(JsonObject subject) {
    return new FieldListValues(used).spell(subject).asJsonObject();
  }

  @Override
  public List<Problem> problems(JsonObject credential) {
    var values = new FieldListValues(used);
    values.spell(credential.getOrDefault(Envelope.SUBJECT, JsonValue.NULL));
    return values.problems();
  }

  @Override
  public String title() {
    return name;
  }

  @Override
  public List<String> warnings() {
    return declared.keySet().stream()
        .filter(struct -> !used.containsKey(struct))
        .map(struct -> "No field uses the struct " + struct)
        .toList();
  }

  @Override
  public Envelope envelope() {
    return Envelope.current(name);
  }

  @Override
  public Optional<String> importedUrl() {
    return Optional.empty();
  }

  @Override
  public boolean namesHolder() {
    return true;
  }
}
