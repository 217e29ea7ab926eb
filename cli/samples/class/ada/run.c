static int run_from(const int *values, int count, int start) {
    int end = start + 1;
    while (end < count && values[end] > values[end - 1]) end++;
    return end - start;
}

int longest_run(const int *values, int count) {
    int best = 0;
    for (int start = 0; start < count;) {
        int length = run_from(values, count, start);
        if (length > best) best = length;
        start += length;
    }
    return best;
}
