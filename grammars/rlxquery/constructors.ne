@lexer lexer

Constructor ->
    Direct
  | ("document" | "text" | "comment") Enclosed                 {% make.unnamedNode %}
  | NamedKind (Name | Enclosed) "{" Expr:? "}"                 {% make.namedNode %}
NamedKind -> "element" | "attribute" | "processing-instruction"

Direct ->
    %tagOpen Name Attribute:* "/>"                             {% make.directElement %}
  | %tagOpen Name Attribute:* ">" Content:* %endTag            {% make.directElement %}
  | %xmlComment                                                {% make.directComment %}
  | %instruction                                               {% make.directInstruction %}

Attribute -> Name "=" %openQuote AttributePart:* %closeQuote   {% make.attribute %}
AttributePart -> %characters | %brace | %doubledQuote | Enclosed
Content -> %characters | %brace | %cdata | Enclosed | Direct
