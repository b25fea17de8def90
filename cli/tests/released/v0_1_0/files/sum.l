%%
[0-9]+ return NUM;
"+" return '+';
[ \n] ;
