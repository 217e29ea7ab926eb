int load_sound(struct store *store, const char *key)
{
    struct sound *sound = lookup(store, key);
    if (!sound)
        return -ENOENT;
    for (int i = 0; i < sound->count; i++)
        store->total += sound->sizes[i];
    store->sounds++;
    store->current = sound;
    return 0;
}
