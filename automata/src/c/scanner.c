/* A scanner made by Parsewright. It needs only C99 and its standard library.

       pw_scanner scanner;
       pw_token token;
       pw_init(&scanner, text, length);
       while (pw_next(&scanner, &token) != PW_END)
           use(pw_name(token.kind), text + token.start, token.end - token.start);
       pw_free(&scanner);

   To use this file as its own header, define PW_HEADER_ONLY before including it. */

#ifndef PW_DECLARED
#define PW_DECLARED

#include <stddef.h>

enum {
    PW_ERROR = -1, /* text that gives no token; scanning can go on */
    PW_END = 0,
@kinds@
    PW_KIND_COUNT
};

typedef struct {
    int kind;
    int rule;          /* from 1, in file order; 0 where no rule matched */
    size_t start, end; /* byte offsets */
} pw_token;

typedef struct {
    const unsigned char *text;
    size_t length, position;
    int condition, previous, empty_matches, finished;
    int *stack;
    size_t depth, capacity;
    unsigned char *visited;
} pw_scanner;

/* The text must outlive the scanner. It needs no terminator, and may hold any bytes. */
void pw_init(pw_scanner *scanner, const char *text, size_t length);
/* Fills in the next token, and returns its kind. */
int pw_next(pw_scanner *scanner, pw_token *token);
void pw_free(pw_scanner *scanner);
const char *pw_name(int kind);

#endif
#ifndef PW_HEADER_ONLY

#include <stdlib.h>
#include <string.h>

/* A scan that could back up without bound notes its state at every PW_STRIDE-th byte, and stops
   where an earlier one had that state and failed (Reps, 1998). A note is one of PW_ROW * 8 bits. */
#define PW_STRIDE @stride@
#define PW_ROW @row@
#define PW_SKIP (-2)

static const char *const pw_names[] = {
    "end of input",
@names@
};

static const unsigned char pw_classes[256] = {
@classes@
};

/* For each start condition, the start within a line and at the beginning of one, and the rule for
   the end of the input. */
static const struct { int start[2], at_end; } pw_conditions[] = {
@conditions@
};
@characters@
const char *pw_name(int kind)
{
    return kind >= 0 && kind < PW_KIND_COUNT ? pw_names[kind] : "error";
}

void pw_init(pw_scanner *scanner, const char *text, size_t length)
{
    pw_scanner fresh = {NULL, 0, 0, 0, 0, 0, 0, NULL, 0, 0, NULL};
    *scanner = fresh;
    scanner->text = (const unsigned char *)text;
    scanner->length = length;
    /* Without this memory the tokens are the same, and only the time is not linear. */
#if PW_ROW > 0
    scanner->visited = (unsigned char *)calloc(length / PW_STRIDE + 1, PW_ROW);
#endif
}

void pw_free(pw_scanner *scanner)
{
    free(scanner->stack);
    free(scanner->visited);
    scanner->stack = NULL;
    scanner->visited = NULL;
    scanner->finished = 1;
}

#define PW_VISIT(note) \
    if (at % PW_STRIDE == 0 && visited) { \
        unsigned char *cell = visited + at / PW_STRIDE * PW_ROW + (note) / 8; \
        if (*cell & 1 << (note) % 8) goto done; \
        *cell |= 1 << (note) % 8; \
    }
@assertions@
/* The minimal DFA. Returns the rule of the longest match from `at` on, or 0, and sets *end. */
static int pw_match(const unsigned char *text, size_t at, size_t limit, int start,
                    unsigned char *visited, size_t *end)
{
    size_t first = at, last = at;
    int rule = 0;
    (void)text, (void)limit, (void)visited, (void)pw_classes@unused@;
    switch (start) {
@starts@
    default: goto done;
    }
@states@
done:
    *end = last;
    return last > first@empty@ ? rule : 0;
}

/* Where the token ends, in a rule's match from `start` to `end`. */
static size_t pw_cut(const pw_scanner *scanner, int rule, size_t start, size_t end)
{
    (void)scanner, (void)start;
    switch (rule) {
@cuts@
    default: break;
    }
    return end;
}
@changes@
/* Runs a rule's action, and returns the token's kind or PW_SKIP. */
static int pw_act(pw_scanner *scanner, int rule, size_t start)
{
    (void)scanner, (void)start;
    switch (rule) {
@actions@
    default: return PW_SKIP;
    }
}

static int pw_finish(pw_scanner *scanner, pw_token *token)
{
    int condition = scanner->condition, kind;
    token->rule = pw_conditions[condition].at_end;
    kind = pw_act(scanner, token->rule, scanner->position);
    if (scanner->condition == condition || ++scanner->empty_matches > @max_empty@)
        scanner->finished = 1;
    return kind;
}

/* Moves past a character that gives no token. */
static int pw_fail(pw_scanner *scanner)
{
    int rest = scanner->text[scanner->position++] >= 0xC0 ? @continuation@ : 0;
    while (rest-- > 0 && scanner->position < scanner->length
           && (scanner->text[scanner->position] & 0xC0) == 0x80)
        scanner->position++;
    scanner->empty_matches = 0;
    return PW_ERROR;
}

static int pw_step(pw_scanner *scanner, pw_token *token)
{
    size_t start = scanner->position, end;
    int at_line_start = start == 0 || scanner->text[start - 1] == '\n';
    int state = pw_conditions[scanner->condition].start[at_line_start];
    int rule = pw_match(scanner->text, start, scanner->length, state, scanner->visited, &end);
    token->rule = rule;
    if (!rule)
        return pw_fail(scanner);
    scanner->position = pw_cut(scanner, rule, start, end);
    /* Text that is given back did match, so its notes do not mean failure. */
    if (scanner->position < end && scanner->visited)
        memset(scanner->visited + start / PW_STRIDE * PW_ROW, 0,
               (end / PW_STRIDE - start / PW_STRIDE + 1) * PW_ROW);
    if (scanner->position > start)
        scanner->empty_matches = 0;
    else if (++scanner->empty_matches > @patience@)
        return pw_fail(scanner);
    return pw_act(scanner, rule, start);
}

int pw_next(pw_scanner *scanner, pw_token *token)
{
    do {
        token->rule = 0;
        token->start = scanner->position;
        if (scanner->finished)
            token->kind = PW_END;
        else if (scanner->position == scanner->length)
            token->kind = pw_finish(scanner, token);
        else
            token->kind = pw_step(scanner, token);
        token->end = scanner->position;
    } while (token->kind == PW_SKIP);
    if (token->kind == PW_END)
        scanner->finished = 1;
    return token->kind;
}
@main@
#endif
