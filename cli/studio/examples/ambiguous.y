/* Ambiguous until the two declarations are brought out of their comment. */
%token id
/*
%left '+'
%left '*'
*/
%%
E : E '+' E | E '*' E | '(' E ')' | id ;
