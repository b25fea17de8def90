%token DIRECTIVE FIRST IF NAME CALLEE LAST NUMBER
%%
all: %empty | all item;
item: DIRECTIVE | FIRST NUMBER | IF NAME | CALLEE '(' ')' | NAME ';' | NUMBER LAST | '-' NUMBER | '+' NAME;
