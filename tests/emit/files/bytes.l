%%
[\200-\237]+  return id;
[+*()]        return *yytext;
