# A comment.
// Another.
let digit = [0-9]

_        = \s+
_comment = \{[^}]*\}
name     = \p{L}(\p{L}|{digit})*
number={digit}+(\.{digit}+)?
string   = "[^"]*"

"if" "then"i '('     # named by their text
:=       = ":="
"="      = =
unequal  = "<>" | "!="
%%       = '%%'
