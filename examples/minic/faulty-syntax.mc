int main() {
    int a;
    a = 1
    if (a == 1) {
        a = (a + 2;
        a = a * a;
    }
    return a;
}
