/* Patterns for paths to leave out. */
#ifndef GLOBS_H
#define GLOBS_H

#include <stdbool.h>

/*
 * A glob without a slash is matched against the last name of `path`. Any other is matched against
 * every tail that starts with a name, and its stars match slashes too. One that ends in a slash
 * matches only folders.
 */
bool glob_matches(const char *glob, const char *path, bool is_folder);

#endif
