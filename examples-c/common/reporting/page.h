/*
 * The fixed parts of the HTML report: its markup, style and script, each as pieces up to a NULL.
 *
 * The script draws one page of groups at a time from the JSON that html.c puts between them, and
 * adds all of that to the document as text, never as markup.
 */
#ifndef PAGE_H
#define PAGE_H

/*
 * Makes a string of CSS or JavaScript that also splits into C tokens, so it needs no quoting and no
 * build step. Comments and line breaks are dropped. C99 allows 4,095 characters in one.
 */
#define VERBATIM(...) #__VA_ARGS__ "\n"

extern const char page_head[], page_body[];
extern const char *const page_style[], *const page_script[];

#endif
