/* Exchanges two items of an array. */
tmp = a[i];
a[i] = a[j];
a[j] = tmp;
