package org.attestry.types.schema;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keywords that hold subschemas. */
public enum Applicator {
  ALL_OF("allOf", Draft.DRAFT_4, Holds.SCHEMAS, Reach.SAME_VALUE),
  ANY_OF("anyOf", Draft.DRAFT_4, Holds.SCHEMAS, Reach.SAME_VALUE),
  ONE_OF("oneOf", Draft.DRAFT_4, Holds.SCHEMAS, Reach.SAME_VALUE),
  NOT("not", Draft.DRAFT_4, Holds.SCHEMAS, Reach.SAME_VALUE),
  IF("if", Draft.DRAFT_7, Holds.SCHEMAS, Reach.SAME_VALUE),
  THEN("then", Draft.DRAFT_7, Holds.SCHEMAS, Reach.SAME_VALUE),
  ELSE("else", Draft.DRAFT_7, Holds.SCHEMAS, Reach.SAME_VALUE),
  DEPENDENCIES("dependencies", Draft.DRAFT_4, Holds.NAMED_SCHEMAS, Reach.SAME_VALUE),
  DEPENDENT_SCHEMAS("dependentSchemas", Draft.DRAFT_2019_09, Holds.NAMED_SCHEMAS, Reach.SAME_VALUE),
  PROPERTIES("properties", Draft.DRAFT_4, Holds.NAMED_SCHEMAS, Reach.CHILD),
  PATTERN_PROPERTIES("patternProperties", Draft.DRAFT_4, Holds.NAMED_SCHEMAS, Reach.CHILD),
  ADDITIONAL_PROPERTIES("additionalProperties", Draft.DRAFT_4, Holds.SCHEMAS, Reach.CHILD),
  UNEVALUATED_PROPERTIES("unevaluatedProperties", Draft.DRAFT_2019_09, Holds.SCHEMAS, Reach.CHILD),
  PROPERTY_NAMES("propertyNames", Draft.DRAFT_6, Holds.SCHEMAS, Reach.CHILD),
  ITEMS("items", Draft.DRAFT_4, Holds.SCHEMAS, Reach.CHILD),
  PREFIX_ITEMS("prefixItems", Draft.DRAFT_2020_12, Holds.SCHEMAS, Reach.CHILD),
  ADDITIONAL_ITEMS("additionalItems", Draft.DRAFT_4, Holds.SCHEMAS, Reach.CHILD),
  UNEVALUATED_ITEMS("unevaluatedItems", Draft.DRAFT_2019_09, Holds.SCHEMAS, Reach.CHILD),
  CONTAINS("contains", Draft.DRAFT_6, Holds.SCHEMAS, Reach.CHILD),
  DEFINITIONS("definitions", Draft.DRAFT_4, Holds.NAMED_SCHEMAS, Reach.NOTHING),
  DEFS("$defs", Draft.DRAFT_4, Holds.NAMED_SCHEMAS, Reach.NOTHING);

  private static final Map<String, Applicator> BY_KEYWORD =
      Stream.of(values()).collect(Collectors.toMap(Applicator::keyword, applicator -> applicator));

  private final String keyword;
  private final Draft since;
  private final Holds holds;
  private final Reach reach;

  /** The form of the keyword's value. */
  public enum Holds {
    /** One schema, or an array of them. */
    SCHEMAS,
    /** An object whose values are schemas. */
    NAMED_SCHEMAS
  }

  /** What the subschemas are applied to. */
  public enum Reach {
    SAME_VALUE,
    CHILD,
    NOTHING
  }

  Applicator(String keyword, Draft since, Holds holds, Reach reach) {
    this.keyword = keyword;
    this.since = since;
    this.holds = holds;
    this.reach = reach;
  }

  public static Optional<Applicator> named(String keyword, Draft draft) {
    return Optional.ofNullable(BY_KEYWORD.get(keyword))
        .filter(applicator -> applicator.since.compareTo(draft) <= 0);
  }

  public String keyword() {
    return keyword;
  }

  public Holds holds() {
    return holds;
  }

  public Reach reach() {
    return reach;
  }
}
