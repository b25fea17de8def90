/* `t(n);` is a declaration or a cast, and `left` and `right` need two tokens of lookahead. */
%glr-parser
%%
program: statement | program statement;
statement: expression ';' %dprec 1
         | declaration %dprec 2
         | '[' left 'x' 'y' ']'
         | '[' right 'x' 'z' ']';
expression: 'n' | 't' '(' expression ')' | expression '+' 'n';
declaration: 't' declarator ';' | 't' declarator '=' expression ';';
declarator: 'n' | '(' declarator ')';
left: 'n';
right: 'n';
