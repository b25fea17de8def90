/* Most of what a Bison file can say. */
%require "3.8"
%{
static const char *tricky = "%}"; /* %} */
%}
%code requires { struct pair { int left, right; }; }
%union value { int number; }
%define lr.type ielr
%define api.prefix {tour}
%define parse.trace
%parse-param {int *result} {int depth}
%expect 0x2
%left "+" '-'
%token <number> NUMBER 300 "number", NAME
%token <std::map<int, a->b>> PLUS "+" END 0 "end of file"
%precedence NEGATE
%type <number> sum
%destructor { release($$); } <number> NAME <*>
%%
input: { start(); } lines
lines[all] /* a comment */ : %empty
     | lines[before] line ;;
line : sum '\n' { printf("}\"%c", '}'); // }
                  /* } */ }
     | error '\012' ;
     | NAME <number>{ $$ = 1; }[one] { two(); } dotted.name-2
%token LATE "late";
sum  : sum "+" sum { if (1) <% $$ = 1 <<2; %> }
     | '-' sum { $$ = -$2; } %prec NEGATE
     | sum PLUS "late"
     | "number"
dotted.name-2: '\'' | '\\' | '{' | "undeclared"
%%
An epilogue is not read: { @
