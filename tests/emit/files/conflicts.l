%%
" "  ;
.    return yytext[0];
