// `type *` is an array. Assignment copies a struct, but shares an array.
struct { float x; float y; }* points;
struct { float x; float y; } saved;

int factorial(int n) {
    if (n == 0) return 1;
    return n * factorial(n - 1);
}

float total(struct { float x; float y; }* all, int count) {
    if (count == 0) return 0;
    return all[count - 1].x + total(all, count - 1);
}

float main() {
    points[0].x = factorial(5);
    saved = points[0];
    points[0].y = 0.25;
    points[1].x = saved.x / 16;
    return total(points, 2);
}
