
static int pw_match(const unsigned char *text, size_t at, size_t limit, int start,
                    unsigned char *visited, size_t *end);

/* Whether a line break or the end of the text comes next. CRLF is one break. */
static int pw_line_end(const unsigned char *text, size_t at, size_t limit)
{
    return at == limit || (text[at] == '\n' && text[at - 1] != '\r')
        || (text[at] == '\r' && at + 1 < limit && text[at + 1] == '\n');
}

/* Whether a match from `start` comes next. */
static int pw_ahead(const unsigned char *text, size_t at, size_t limit, int start)
{
    size_t end;
    return pw_match(text, at, limit, start, NULL, &end) != 0;
}

/* Whether just one of the characters before and after `at` matches from `start`. */
static int pw_boundary(const unsigned char *text, size_t at, size_t limit, int start)
{
    size_t before = at - 1, end;
    while (before > 0 && at - before < 4 && (text[before] & 0xC0) == 0x80)
        before--;
    return (pw_match(text, before, limit, start, NULL, &end) && end == at)
        != pw_ahead(text, at, limit, start);
}
