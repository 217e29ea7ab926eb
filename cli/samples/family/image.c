int load_image(struct store *store, const char *key)
{
    struct image *image = lookup(store, key);
    if (!image)
        return -ENOENT;
    if (image->stale)
        refresh(image);
    for (int i = 0; i < image->count; i++)
        store->total += image->sizes[i];
    store->current = image;
    return 0;
}
