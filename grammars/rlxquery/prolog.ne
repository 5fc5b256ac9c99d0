@lexer lexer

Declaration ->
    "xquery" "version" String ("encoding" String):? ";"        {% make.version %}
  | "declare" Declared ";"
  | "declare" Function ";"
  | "declare" Function

Declared ->
    "namespace" LocalName "=" String                           {% make.namespace %}
  | Setting                                                    {% make.setting %}
  | "option" Name String                                       {% make.option %}
  | "variable" VariableName TypeDeclaration:? ":=" Whole       {% make.variableDeclaration %}
  | "variable" VariableName TypeDeclaration:? "external"       {% make.variableDeclaration %}

Setting ->
    ("default" "element" "namespace" | "default" "function" "namespace") String
  | ("default" "collation" | "base-uri") String
  | ("default" "order" "empty") ("greatest" | "least")
  | ("boundary-space" | "construction") ("preserve" | "strip")
  | ("ordering") ("ordered" | "unordered")
  | ("copy-namespaces") CopyModes

CopyModes -> ("preserve" | "no-preserve") "," ("inherit" | "no-inherit") {% make.copyModes %}

Function ->
    "function" FunctionName "(" Parameters:? ")" TypeDeclaration:? Enclosed
                                                               {% make.functionDeclaration %}
Parameters -> Parameter ("," Parameter):*                      {% make.list %}
Parameter -> VariableName TypeDeclaration:?                    {% make.parameter %}
