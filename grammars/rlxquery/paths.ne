@lexer lexer

# Paths, node tests and sequence types. The scanner decides what is a %root (a lone `/`), a
# %fixName (the `!` of `!title`) and an %occurrence (the `*` of `item()*`).

Path ->
    %root                                                      {% make.root %}
  | Filter
  | Steps

Steps ->
    AxisStep                                                   {% make.fromContext %}
  | Edge Step                                                  {% make.fromRoot %}
  | Filter Edge Step                                           {% make.fromFilter %}
  | Steps Edge Step                                            {% make.furtherStep %}

Edge -> "/" | "//" | "!/" | "!//"
Step -> AxisStep | Filter                                      {% make.exprStep %}

Filter -> Primary | Primary Predicate:+                        {% make.filter %}
Predicate -> "[" Expr "]"

AxisStep -> Move Predicate:*                                   {% make.axisStep %}
Move ->
    FreeMove
  | %fixName FreeMove                                          {% make.fixedMove %}
  | %fixName String                                            {% make.quotedMove %}
FreeMove ->
    NodeTest                                                   {% make.plainMove %}
  | "@" NodeTest                                               {% make.attributeMove %}
  | %name "::" NodeTest                                        {% make.axisMove %}
  | ".."                                                       {% make.parentMove %}

NodeTest ->
    (%name | %wildcard)                                        {% make.nameTest %}
  | "*"                                                        {% make.anyName %}
  | KindTest

KindTest ->
    ("node" | "text" | "comment") "(" ")"                      {% make.kindTest %}
  | "processing-instruction" "(" (LocalName | String):? ")"    {% make.instructionTest %}
  | "document-node" "(" ElementTest:? ")"                      {% make.documentTest %}
  | "attribute" "(" (NameOrAny ("," Name):?):? ")"             {% make.attributeTest %}
  | ElementTest
ElementTest -> "element" "(" (NameOrAny ("," ElementType):?):? ")" {% make.elementTest %}
ElementType -> Name | Name "?"
NameOrAny -> Name | "*"

TypeDeclaration -> "as" SequenceType
SequenceType ->
    ItemType %occurrence:?                                     {% make.sequenceType %}
  | "empty-sequence" "(" ")"                                   {% make.emptyType %}
ItemType ->
    KindTest
  | "item" "(" ")"                                             {% make.anyItem %}
  | Name                                                       {% make.atomicType %}
SingleType -> Name ("?"):?                                     {% make.singleType %}
