# Mini-C's tokens as a lexer file. `parsewright emit c minic.lex --main` makes a scanner in C of it.
INT       = "int"
FLOAT     = "float"
STRUCT    = "struct"
IF        = "if"
ELSE      = "else"
RETURN    = "return"
NAME      = [A-Za-z_][A-Za-z0-9_]*
NUMBER    = [0-9]+(\.[0-9]+)?
LPAR      = "("
RPAR      = ")"
LBRACE    = "{"
RBRACE    = "}"
LBRACK    = "["
RBRACK    = "]"
ASSIGN    = "="
EQUAL     = "=="
SEMICOLON = ";"
COMMA     = ","
DOT       = "."
PLUS      = "+"
MINUS     = "-"
TIMES     = "*"
DIVIDE    = "/"
_blank    = [ \t\r\n]+
_comment  = //[^\n]*|/\*([^*]|\*+[^*/])*\*+/
