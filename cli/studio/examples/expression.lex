# Tokens for expression.bnf, predictive.bnf and ambiguous.y.
"+" "*" "(" ")"
id = [a-z]+|[0-9]+
_  = \s+
