/* Each statement's language depends on how one kind of conflict is settled. */
%start program
%nonassoc '<'
%left '+'
%precedence 'p'
%left LOW
%%
unit: late 'b' | other 'c' 'c' ;

program: %empty | program statement ';' | program error ';' { yyerrok; } ;
statement
  : '1' sum                       /* nonassociative */
  | '3' mixed '+' 'z'             /* the last token has no rank, so it shifts */
  | '4' ranked '+' 'z'            /* %prec makes it reduce */
  | '5' tie 'p' 'z'               /* a tie under %precedence shifts */
  | '6' { enter(); } 'x' 'a' | '6' 'x' 'b'   /* a mid-rule action loses to a shift */
  | '8' unit
  | '9' { first(); } 'x' | '9' nothing 'x' 'x'
  ;
sum: sum '<' sum | sum '+' sum { $$ = $1 + $3; } | 'n' ;
late: 'x' ;
other: 'x' ;
mixed: '+' 'x' | '+' 'x' '+' 'y' ;
ranked: 'x' %prec LOW | 'x' '+' 'y' ;
tie: 'p' | 'p' 'p' 'y' ;
nothing: %empty ;
