# The simple language (O'Keefe and Trotman, 2003): A, PA and PAQB, where / means descendant.
# src/syntax/rules.ts says what a rule yields; src/syntax/search holds the lexers and builders.
@preprocessor typescript
@{%
import { postprocessors } from "../derivation.js";
import * as builders from "../search/build.js";
import * as simple from "../search/build-simple.js";
import { anyTokens as lexer } from "../search/lexers.js";

const make = postprocessors({ ...builders, ...simple });
%}
@lexer lexer

Topic ->
    About                                                      {% make.anywhere %}
  | Target                                                     {% make.path %}
  | Support Target                                             {% make.path %}

Support -> Path | Path About                                   {% make.lastFiltered %}
Target -> (Path | Starred) About                               {% make.lastFiltered %}
Starred -> Path "/" "*"                                        {% make.starred %}
Path -> Element ("/" Element):*                                {% make.prepended %}
Element -> Name Filter:*                                       {% make.filteredElement %}
Name -> %name                                                  {% make.text %}

Filter -> "[" ValuePath Range ("," Range):* "]"                {% make.ranges %}
ValuePath ->
    SimplePath
  | Attribute                                                  {% make.list %}
  | SimplePath (Attribute | "/" Attribute)                     {% make.steps %}
SimplePath -> Name ("/" Name):*                                {% make.simplePath %}
Attribute -> "@" Name                                          {% make.attributeBelow %}
Range ->
    Number                                                     {% make.point %}
  | Number ".." Number:?                                       {% make.range %}
  | ".." Number                                                {% make.upTo %}
Number -> %number                                              {% make.number %}

About -> "(" Or ")"                                            {% make.parenthesised %}
Or -> And | Or "|" And                                         {% make.or %}
And -> Not | And Ampersand Not                                 {% make.ampersand %}
Ampersand -> "&" | ";"
Not -> Text | "~" Text                                         {% make.not %}
Text -> Basic | Basic ":" SimplePath ("," SimplePath):*        {% make.within %}
Basic -> About | Term:+                                        {% make.aboutSelf %}

Term -> Sign:? (Word | Phrase)                                 {% make.term %}
Sign -> "+" | "-"
Word -> %word                                                  {% make.word %}
Phrase -> %quote Word:+ %unquote                               {% make.phrase %}
