# XOR (Geva, Hassler and Tannier, 2006): NEXI with negation, qualifiers and any predicate.
# src/syntax/rules.ts says what a rule yields; src/syntax/search holds the lexers and builders.
@preprocessor typescript
@{%
import { postprocessors } from "../derivation.js";
import * as builders from "../search/build.js";
import { anyTokens as lexer } from "../search/lexers.js";

const make = postprocessors(builders);
%}
@lexer lexer

Query -> Term:+ {% make.content %} | RequestOr

RequestOr -> RequestAnd | RequestOr "OR" Qualifiers:? RequestAnd {% make.qualifiedOr %}
RequestAnd ->
    Request
  | RequestAnd "AND" Qualifiers:? (Request | RequestNot)       {% make.qualifiedAnd %}
RequestNot -> "NOT" Request                                    {% make.not %}
Request -> "(" RequestOr ")" | Path                            {% make.path %}

Path -> Element:* (Element | Attribute)                        {% make.steps %}
Element -> Edge Names Qualifiers:? Filter:?                    {% make.xorElement %}
Attribute -> Edge "@" Name Qualifiers:? Filter:?               {% make.xorAttribute %}
Edge -> "/" | "//"
Names ->
    Name                                                       {% make.list %}
  | "(" Name ("|" Name):+ ")"                                  {% make.prepended %}
Name -> (%name | %pattern)                                     {% make.text %}

Filter -> "[" TestOr "]"
TestOr -> TestAnd | TestOr "OR" Qualifiers:? TestAnd           {% make.qualifiedOr %}
TestAnd ->
    Test
  | TestAnd "AND" Qualifiers:? (Test | TestNot)                {% make.qualifiedAnd %}
TestNot -> "NOT" Test                                          {% make.not %}
Test ->
    "(" TestOr ")"
  | %name "(" Relative "," Term:+ ")"                          {% make.call %}
  | Relative Operator Value Qualifiers:?                       {% make.comparison %}
  | "." Path                                                   {% make.exists %}
Relative -> "." Path:?                                         {% make.orEmpty %}
Operator -> "=" | "<" | "<=" | ">" | ">="
Value -> (%number | %name) {% make.text %} | %string {% make.unquoted %}

Term -> Sign:? (Word | Phrase)                                 {% make.term %}
Sign -> "+" | "-"
Word -> %word Qualifiers:?                                     {% make.word %}
Phrase -> %quote Word:+ %unquote Qualifiers:?                  {% make.phrase %}

Qualifiers -> "{" Qualifier ("," Qualifier):* "}"              {% make.prepended %}
Qualifier -> %key ":" %key                                     {% make.qualifier %}
