int longest_run(const int *values, int count) {
    int best = 0, current = 0;
    for (int i = 0; i < count; i++) {
        current = i > 0 && values[i - 1] < values[i] ? current + 1 : 1;
        best = current > best ? current : best;
    }
    return best;
}
