struct { int x; } point;
int* row;

int twice(int n) { return n * 2.0; }

int main() {
    row = point;
    point.x = row + 1;
    row[0.5] = point.y;
    { int inner; inner = twice(row); };
    return inner;
}
