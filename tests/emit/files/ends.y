%define api.token.prefix {T_}
%token NUM END 0
%%
all: numbers END;
numbers: NUM | numbers NUM;
