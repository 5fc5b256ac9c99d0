# NEXI (Trotman and Sigurbjörnsson, 2004): words alone, //A[B], //A[B]//C and //A[B]//C[D].
# src/syntax/rules.ts says what a rule yields; src/syntax/search holds the lexers and builders.
@preprocessor typescript
@{%
import { postprocessors } from "../derivation.js";
import * as builders from "../search/build.js";
import { anyTokens as lexer } from "../search/lexers.js";

const make = postprocessors(builders);
%}
@lexer lexer

Query ->
    Term:+                                                     {% make.content %}
  | Filtered                                                   {% make.path %}
  | Filtered (Path | Filtered)                                 {% make.path %}

Filtered -> Path "[" Or "]"                                    {% make.lastFiltered %}
Path -> Element:* (Element | Attribute)                        {% make.steps %}
Element -> "//" Names                                          {% make.descendant %}
Attribute -> "//" "@" Name                                     {% make.attributeBelow %}
Names ->
    (Name | Star)                                              {% make.list %}
  | "(" Name ("|" Name):+ ")"                                  {% make.prepended %}
Name -> %name                                                  {% make.text %}
Star -> "*"

Or -> And | Or "OR" And                                        {% make.or %}
And -> Test | And "AND" Test                                   {% make.and %}
Test ->
    "(" Or ")"
  | "about" "(" Relative "," Term:+ ")"                        {% make.about %}
  | Relative Operator Number                                   {% make.comparison %}
Relative -> "." Path:?                                         {% make.orEmpty %}
Operator -> "=" | "<" | "<=" | ">" | ">="
Number -> %number                                              {% make.text %}

Term -> Sign:? (Word | Phrase)                                 {% make.term %}
Sign -> "+" | "-"
Word -> %word                                                  {% make.word %}
Phrase -> %quote Word:+ %unquote                               {% make.longPhrase %}
