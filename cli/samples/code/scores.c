#include <stddef.h>

/* The place of the first score that is not below the target. */
size_t rank_of(const int *scores, size_t count, int target) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (scores[middle] < target) low = middle + 1;
        else high = middle;
    }
    return low;
}

void reverse(int *scores, size_t count) {
    for (size_t left = 0, right = count; left + 1 < right--; left++) {
        int held = scores[left];
        scores[left] = scores[right];
        scores[right] = held;
    }
}
