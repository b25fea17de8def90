%%
^"#"[a-z]+          return DIRECTIVE;
^if                 return FIRST;
if                  return IF;
[a-z]+              return NAME;
[a-z]+/" "*"("      return CALLEE;
";"                 return ';';
";"$                return LAST;
[-+]/[0-9]|x        return yytext[0];
[0-9]+              return NUMBER;
[()]                return yytext[0];
[ \n]               ;
