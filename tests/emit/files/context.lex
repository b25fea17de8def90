_ = [ \n]
_ = <.*?>
DIRECTIVE = ^#[a-z]+
FIRST = ^if
IF = if\b
CALLEE = [a-z]+(?= *\()
NAME = [a-z]+
LAST = ;$
; = [;,]
NUMBER = [0-9]+(?![a-z])
"(" ")" "-" "+"
