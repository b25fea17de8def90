
#include <stdio.h>

static void pw_print(FILE *out, const char *text, const pw_token *token)
{
    size_t at;
    for (at = token->start; at < token->end; at++) {
        unsigned char byte = (unsigned char)text[at];
        if (byte == '\n') fputs("\\n", out);
        else if (byte == '\t') fputs("\\t", out);
        else if (byte == '\\') fputs("\\\\", out);
        else if (byte < ' ' || byte == 0x7F) fprintf(out, "\\x%02X", (unsigned)byte);
        else putc(byte, out);
    }
}

/* Returns all of a file, or NULL. */
static char *pw_read(FILE *file, size_t *length)
{
    char *text = NULL;
    size_t capacity = 0;
    for (*length = 0; *length == capacity;) {
        char *larger = (char *)realloc(text, capacity = 2 * capacity + 65536);
        if (!larger)
            break;
        text = larger;
        *length += fread(text + *length, 1, capacity - *length, file);
    }
    if (feof(file) && !ferror(file))
        return text;
    free(text);
    return NULL;
}

/* Lists the tokens of a file or of the standard input, one a line: rule, name, start, end and text,
   with tabs between. The status is 1 if some text gave no token, and 2 if the file was not read. */
int main(int count, char **arguments)
{
    int names_only = count > 1 && strcmp(arguments[1], "--names") == 0, status = 0;
    const char *path = count > 1 + names_only ? arguments[1 + names_only] : "-";
    size_t length, counted = 0, line = 1;
    pw_scanner scanner;
    pw_token token;
    FILE *file;
    char *text;

    if (count > 2 + names_only || (path[0] == '-' && path[1])) {
        fprintf(stderr, "usage: %s [--names] [FILE]\n", arguments[0]);
        return 2;
    }
    file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    text = file ? pw_read(file, &length) : NULL;
    if (!text) {
        perror(path);
        return 2;
    }
    fclose(file);

    pw_init(&scanner, text, length);
    while (pw_next(&scanner, &token) != PW_END) {
        if (token.kind == PW_ERROR) {
            for (; counted < token.start; counted++)
                line += text[counted] == '\n';
            fprintf(stderr, "%s:%zu: no token at bytes %zu..%zu: ", path, line, token.start, token.end);
            pw_print(stderr, text, &token);
            putc('\n', stderr);
            status = 1;
        } else if (names_only) {
            puts(pw_name(token.kind));
        } else {
            printf("%d\t%s\t%zu\t%zu\t", token.rule, pw_name(token.kind), token.start, token.end);
            pw_print(stdout, text, &token);
            putchar('\n');
        }
    }
    pw_free(&scanner);
    free(text);
    return fflush(stdout) == 0 ? status : 2;
}
