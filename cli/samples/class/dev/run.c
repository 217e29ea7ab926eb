int longest_run(const int *values, int count) {
    if (count == 0) return 0;
    int first = 0, longest = 1;
    for (int last = 1; last < count; last++) {
        if (values[last] <= values[last - 1]) first = last;
        else if (last - first >= longest) longest++;
    }
    return longest;
}
