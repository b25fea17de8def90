/* The tokens of the C-like language, as flex reads them. */
%option noyywrap
%x COMMENT

digit     [0-9]
exponent  [eE][+-]?{digit}+

%%
[ \t\r\n]+              ;
"#".*                   ;
"//".*                  ;
"/*"                    BEGIN(COMMENT);
<COMMENT>"*/"           BEGIN(INITIAL);
<COMMENT>.|\n           ;
<COMMENT><<EOF>>        { yyerror("the comment is not closed"); BEGIN(INITIAL); }

"int"                   return INT;
"void"                  return VOID;
"if"                    return IF;
"else"                  return ELSE;
"while"                 return WHILE;
"return"                return RETURN;
[A-Za-z_][A-Za-z0-9_]*  return ID;

{digit}+                          return INTEGER;
{digit}+"."{digit}+{exponent}?    |
{digit}+{exponent}                return FLOAT;

"<="                    return LE;
">="                    return GE;
"=="                    return EQ;
"!="                    return NE;
[-+*/<>=;,(){}]         return yytext[0];
