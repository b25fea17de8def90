/* A C-like language: functions and variables of type int. It is LR(1) without precedence. */
%define lr.type canonical-lr
%token ID INTEGER FLOAT
%token INT "int" VOID "void" IF "if" ELSE "else" WHILE "while" RETURN "return"
%token LE "<=" GE ">=" EQ "==" NE "!="
%%
program      : declaration | program declaration ;
declaration  : variable | function ;
variable     : "int" ID ';' ;
function     : "int" ID '(' parameters ')' block
             | "void" ID '(' parameters ')' block ;
parameters   : "void" | named ;
named        : "int" ID | named ',' "int" ID ;

block        : '{' variables statements '}' ;
variables    : %empty | variables variable ;
statements   : %empty | statements statement ;
statement    : ID '=' expression ';'
             | call ';'
             | "return" ';'
             | "return" expression ';'
             | "while" '(' expression ')' block
             | "if" '(' expression ')' block
             | "if" '(' expression ')' block "else" block ;

expression   : sum | expression relation sum ;
relation     : '<' | "<=" | '>' | ">=" | "==" | "!=" ;
sum          : term | sum '+' term | sum '-' term ;
term         : factor | term '*' factor | term '/' factor ;
factor       : INTEGER | FLOAT | ID | call | '(' expression ')' ;
call         : ID '(' ')' | ID '(' arguments ')' ;
arguments    : expression | arguments ',' expression ;
