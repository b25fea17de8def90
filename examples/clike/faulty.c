int main(void) {
    int a;
    int b;
    b =;
    a = (b + 1;
    return a
}
