%token NUM
%left '+'
%%
sum: sum '+' sum { add(); } | NUM ;
