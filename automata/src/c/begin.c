
static void pw_begin(pw_scanner *scanner, int condition)
{
    scanner->previous = scanner->condition;
    scanner->condition = condition;
}
