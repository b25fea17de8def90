/* Lua 5.4, but long brackets of level 3 and above all match each other. */
%x STRING0 COMMENT0 STRING1 COMMENT1 STRING2 COMMENT2 STRING3 COMMENT3
%%
[ \t\r\n\f\v]+ ;
"[[" BEGIN(STRING0);
<STRING0>"]]" { BEGIN(INITIAL); return STRING; }
"--[[".* { yyless(4); BEGIN(COMMENT0); }
<COMMENT0>"]]" BEGIN(INITIAL);
"[=[" BEGIN(STRING1);
<STRING1>"]=]" { BEGIN(INITIAL); return STRING; }
"--[=[".* { yyless(5); BEGIN(COMMENT1); }
<COMMENT1>"]=]" BEGIN(INITIAL);
"[==[" BEGIN(STRING2);
<STRING2>"]==]" { BEGIN(INITIAL); return STRING; }
"--[==[".* { yyless(6); BEGIN(COMMENT2); }
<COMMENT2>"]==]" BEGIN(INITIAL);
"[==="=*"[" BEGIN(STRING3);
<STRING3>"]==="=*"]" { BEGIN(INITIAL); return STRING; }
"--[==="=*"[".* { yyless(7); BEGIN(COMMENT3); }
<COMMENT3>"]==="=*"]" BEGIN(INITIAL);
<STRING0,COMMENT0,STRING1,COMMENT1,STRING2,COMMENT2,STRING3,COMMENT3>.|\n ;
"--".* ;
"and" return AND;
"break" return BREAK;
"do" return DO;
"else" return ELSE;
"elseif" return ELSEIF;
"end" return END;
"false" return FALSE;
"for" return FOR;
"function" return FUNCTION;
"goto" return GOTO;
"if" return IF;
"in" return IN;
"local" return LOCAL;
"nil" return NIL;
"not" return NOT;
"or" return OR;
"repeat" return REPEAT;
"return" return RETURN;
"then" return THEN;
"true" return TRUE;
"until" return UNTIL;
"while" return WHILE;
"<=" return AT_MOST;
">=" return AT_LEAST;
"~=" return UNEQUAL;
"==" return EQUAL;
"<<" return LEFT;
">>" return RIGHT;
".." return CONCATENATE;
"..." return ELLIPSIS;
"//" return FLOOR;
"::" return LABEL;
[A-Za-z_][A-Za-z_0-9]* return NAME;
([0-9]+"."?[0-9]*|"."[0-9]+)([eE][-+]?[0-9]+)? return NUMBER;
0[xX][0-9a-fA-F.]+([pP][-+]?[0-9]+)? return NUMBER;
\"([^"\\\n]|\\(.|\n)|\\z[ \t\r\n]*)*\" return STRING;
'([^'\\\n]|\\(.|\n)|\\z[ \t\r\n]*)*' return STRING;
. return yytext[0];
