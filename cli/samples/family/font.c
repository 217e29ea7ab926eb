int load_font(struct store *store, const char *key)
{
    struct font *font = lookup(store, key);
    if (!font)
        return -ENOENT;
    for (int i = 0; i < font->count; i++)
        store->total += font->sizes[i];
    store->current = font;
    return 0;
}
