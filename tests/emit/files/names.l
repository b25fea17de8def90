%x NESTED QUOTED
%s LOUD
%%
[ \t]*                ;
[a-h]+|iF             return WORD;
(?i:if)               return IF;
abc                   return TEXT;
(?i:self)             return self;
"me"                  return SELF;
[0-9]*(\.[0-9]+)?     { yylval.value = atoi(yytext); return NUMBER; }
"=>"                  return ARROW;
"@"+|"-"              return yytext[0];
"!"                   BEGIN(LOUD);
<LOUD>"?"             { BEGIN(INITIAL); return TEXT; }
<INITIAL,NESTED>"{"   yy_push_state(NESTED);
<NESTED>"}"           yy_pop_state();
<NESTED>[^{}]         ;
<NESTED><<EOF>>       yyerror("open");
"#"                   return STOP;
"%"                   yyerror("no");
\"#[^"\n]*\"          return TEXT;
[()\\"\n]             return yytext[0];
