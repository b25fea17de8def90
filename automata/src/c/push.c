
/* Returns 0 if memory runs out. */
static int pw_push(pw_scanner *scanner, int condition)
{
    if (scanner->depth == scanner->capacity) {
        size_t capacity = 2 * scanner->capacity + 16;
        int *stack = (int *)realloc(scanner->stack, capacity * sizeof *stack);
        if (!stack)
            return 0;
        scanner->stack = stack;
        scanner->capacity = capacity;
    }
    scanner->stack[scanner->depth++] = scanner->condition;
    pw_begin(scanner, condition);
    return 1;
}
