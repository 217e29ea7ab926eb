#include <stdio.h>

int longest_run(const int *values, int count);

int main(void) {
    int values[100], count = 0;
    while (count < 100 && scanf("%d", &values[count]) == 1) count++;
    printf("%d\n", longest_run(values, count));
    return 0;
}
