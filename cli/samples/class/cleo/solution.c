/* Ada's, with other names, braces and order. */
static int climb(const int *a, int n, int from);

int longest_run(const int *a, int n)
{
    int top = 0;
    for (int p = 0; p < n;)
    {
        int size = climb(a, n, p);
        if (size > top) { top = size; }
        p += size;
    }
    return top;
}

static int climb(const int *a, int n, int from)
{
    int to = from + 1;
    while (to < n && a[to] > a[to - 1]) { to++; }
    return to - from;
}
