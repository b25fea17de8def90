/* Lua 5.4, in the yacc that both Parsewright and grmtools read. */
%start block
%token NAME NUMBER STRING
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%%
block: statements | statements "return" results | statements "return" results ";";
results: | expressions;
statements: | statements statement;

/* A "(" continues an expression rather than starting a statement: the shift, and the earlier rule. */
prefix: variable | call | "(" expression ")";
variable: NAME | prefix "[" expression "]" | prefix "." NAME;
call: prefix arguments | prefix ":" NAME arguments;
arguments: "(" results ")" | table | STRING;

statement
    : ";"
    | variables "=" expressions
    | call
    | "::" NAME "::"
    | "break"
    | "goto" NAME
    | "do" block "end"
    | "while" expression "do" block "end"
    | "repeat" block "until" expression
    | "if" branches "end"
    | "if" branches "else" block "end"
    | "for" NAME "=" expression "," expression "do" block "end"
    | "for" NAME "=" expression "," expression "," expression "do" block "end"
    | "for" names "in" expressions "do" block "end"
    | "function" path body
    | "function" path ":" NAME body
    | "local" "function" NAME body
    | "local" locals
    | "local" locals "=" expressions
    ;
branches: expression "then" block | branches "elseif" expression "then" block;
path: NAME | path "." NAME;
names: NAME | names "," NAME;
locals: declared | locals "," declared;
declared: NAME | NAME "<" NAME ">";
variables: variable | variables "," variable;
body: "(" parameters ")" block "end";
parameters: | "..." | names | names "," "...";

expressions: expression | expressions "," expression;
expression
    : "nil" | "false" | "true" | NUMBER | STRING | "..." | "function" body | prefix | table
    | expression "or" expression | expression "and" expression
    | expression "<" expression | expression ">" expression | expression "<=" expression
    | expression ">=" expression | expression "~=" expression | expression "==" expression
    | expression "|" expression | expression "~" expression | expression "&" expression
    | expression "<<" expression | expression ">>" expression | expression ".." expression
    | expression "+" expression | expression "-" expression | expression "*" expression
    | expression "/" expression | expression "//" expression | expression "%" expression
    | expression "^" expression
    | "not" expression | "#" expression | "-" expression %prec "not" | "~" expression %prec "not"
    ;
table: "{" "}" | "{" fields "}" | "{" fields separator "}";
fields: field | fields separator field;
field: "[" expression "]" "=" expression | NAME "=" expression | expression;
separator: "," | ";";
