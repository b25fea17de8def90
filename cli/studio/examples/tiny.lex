# The tokens of Tiny. Quoted literals name themselves, and a name that starts with _ is skipped.
"if" "then" "else" "end" "repeat" "until" "read" "write"
":=" "<" "=" "+" "-" "*" "/" "(" ")" ";"
ID       = [A-Za-z]+
NUMBER   = [0-9]+
_blank   = [ \t\r\n]+
_comment = \{[^}]*\}
