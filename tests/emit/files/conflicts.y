/* Each statement's language depends on how one kind of conflict is settled. */
%start program
%nonassoc '<'
%left '+'
%precedence 'p'
%left LOW
%%
early: 'x' ;
unit: late 'b' | other 'c' 'c' ;

program: %empty | program statement ';' | program error ';' { yyerrok; } ;
statement
  : '1' sum                       /* nonassociative */
  | '2' late 'a' | '2' early 'a' 'a'  /* the earlier rule, which is used later */
  | '3' mixed '+' 'z'             /* the last token has no rank, so it shifts */
  | '4' ranked '+' 'z'            /* %prec makes it reduce */
  | '5' tie 'p' 'z'               /* a tie under %precedence shifts */
  | '6' { enter(); } 'x' 'a' | '6' 'x' 'b'   /* a mid-rule action loses to a shift */
  | '7' scattered 'a' | '7' between 'a' 'a'  /* an alternative that comes last */
  | '8' unit
  | '9' { first(); } 'x' | '9' nothing 'x' 'x'
  ;
sum: sum '<' sum | sum '+' sum { $$ = $1 + $3; } | 'n' ;
scattered: 'y' ;
late: 'x' ;
other: 'x' ;
mixed: '+' 'x' | '+' 'x' '+' 'y' ;
ranked: 'x' %prec LOW | 'x' '+' 'y' ;
tie: 'p' | 'p' 'p' 'y' ;
between: 'x' ;
nothing: %empty ;
scattered: 'x' ;
