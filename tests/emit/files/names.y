%union { int value; }
%token <value> NUMBER "a number" self SELF
%token IF "if" WORD TEXT UNSPOKEN "never given"
%token STOP 0
%type <value> option
%%
token: %empty | token option { printf("*/ \" %d\n", $2); /* é
	on a second line */ } ;
option: NUMBER | number | self SELF | IF WORD | TEXT | UNSPOKEN | '\\' | '"' | '\n' | "=>" | '@' ;
number: '-' NUMBER | '(' string.part_2 ')' ;
string.part_2: { begin(); } token { $$ = 1; } ;
