%top{
#include <stdio.h> /* {remark} */
}
/* A remark
%% that is not the end. */
%{
static const char *close = "%}";
%}
%option noyywrap stack prefix="caseless"
%e 2000
%x COMMENT STRING
DIGIT   [0-9]
I       [iI]
F       [fF]
NAME    [[:alpha:]_]([[:alpha:]_]|{DIGIT})*
    static int indented;
%%
    int local; /* a remark */
%{
    local = 0;
%}
^"#"[a-z]+          return DIRECTIVE;
{I}{F}              return IF;
end$                return LAST;
{NAME}              { puts("remark }"); // }
                      return NAME; }
{DIGIT}+/".."       return BOUND;
{DIGIT}+("."{DIGIT}*)?  return(NUMBER);
".."                return RANGE;
"<>"                |
"!="                return NE;
[#;]                return yytext[0];

    /* Comments nest: a remark
       of two lines. */
<INITIAL,COMMENT>"/*"   yy_push_state(COMMENT);
<COMMENT>{
    "*/"            yy_pop_state();
    .|\n
    <<EOF>>         { yyerror("open comment"); }
}
\"                  BEGIN STRING;
<STRING>
{
    [^"]+           return TEXT;
    \"              BEGIN(INITIAL);
} /* a remark */
[ \t\n]+            ;
%%
int main(void) { return yylex(); }
