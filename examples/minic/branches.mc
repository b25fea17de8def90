// Every statement ends in `;`. An `if` with its `else` is one statement, and so is a block.
int both;
int first;
int neither;

int classify(int a, int b) {
    int kind;
    kind = 2 - 3;
    if (a == 1)
        if (b == 1) kind = 3
        else kind = 2
    else {
        int kind;
        kind = 9;
        if (b) return 1;
    };
    return kind;
}

int main() {
    both = classify(1, 1);
    first = classify(1, 0);
    neither = classify(0, 0);
    return -both * 2 + (first == 2);
}
