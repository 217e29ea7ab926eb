#include <stdlib.h>

static void sift_up(int *heap, size_t child)
{
    while (child > 0 && heap[(child - 1) / 2] > heap[child]) {
        size_t parent = (child - 1) / 2;
        int échéance = heap[child]; /* the deadline */
        heap[child] = heap[parent];
        heap[parent] = échéance;
        child = parent;
    }
}

/* A copy of rank_of, with other names, layout and comments. */
size_t first_due(const int *deadlines, size_t count, int now)
{
    size_t low = 0, high = count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (deadlines[middle] < now)
            low = middle + 1; // already past
        else
            high = middle;
    }
    return low;
}

int add_timer(int *heap, size_t count, int deadline)
{
    heap[count] = deadline;
    sift_up(heap, count);
    return heap[0];
}
