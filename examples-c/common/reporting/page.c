#include "page.h"

#include <stddef.h>

const char page_head[] =
    "<!DOCTYPE html>\n"
    "<html lang=en>\n"
    "<meta charset=utf-8>\n"
    "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<title>Copied code</title>\n";

const char page_body[] =
    "<header>\n"
    "<h1>Copied code</h1>\n"
    "<p id=totals></p>\n"
    "<noscript>This report needs JavaScript.</noscript>\n"
    "</header>\n"
    "<nav>\n"
    "<input id=filter type=search placeholder='Filter by path' aria-label='Filter by path'>\n"
    "<select id=order aria-label=Order>\n"
    "<option value=found>Longest first<option value=copies>Most copies first\n"
    "<option value=alike>Most alike first\n"
    "<option value=forgotten>Forgotten renames, likeliest first\n"
    "</select>\n"
    "<span id=legend><var>renamed</var> <del>removed</del> <ins>added</ins> "
    "<mark>forgotten rename</mark></span>\n"
    "<span><button id=previous>Previous</button> <label>page <input id=page type=number min=1>"
    "</label> <output id=count></output> <button id=next>Next</button></span>\n"
    "</nav>\n"
    "<main id=groups></main>\n";

const char *const page_style[] = {VERBATIM(
    :root {
        color-scheme: light dark;
        --paper: white; --band: rgb(244 246 248); --rule: rgb(208 215 222);
        --ink: rgb(31 35 40); --faint: rgb(96 105 115);
        --renamed: rgb(5 80 174); --renamed-paper: rgb(221 236 255);
        --removed: rgb(255 206 203); --added: rgb(172 238 187); --forgotten: rgb(255 211 61);
    }
    @media (prefers-color-scheme: dark) {
        :root {
            --paper: rgb(13 17 23); --band: rgb(26 32 40); --rule: rgb(61 68 77);
            --ink: rgb(230 237 243); --faint: rgb(150 158 168);
            --renamed: rgb(141 198 255); --renamed-paper: rgb(22 43 74);
            --removed: rgb(121 46 46); --added: rgb(29 87 45);
        }
    }
    body { margin: 0; font: 14px/1.5 system-ui, sans-serif; }
    body, nav { background: var(--paper); color: var(--ink); }
    header { padding: 12px 16px 0; }
    h1 { display: inline; margin-right: 12px; font-size: 20px; }
    header p { display: inline; color: var(--faint); }
    nav {
        position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 8px 12px;
        align-items: center; padding: 8px 16px; border-bottom: 1px solid var(--rule);
    }
    nav > :last-child { margin-left: auto; }
    input, select, button { font: inherit; }
    input[type=number] { width: 4em; }
    main { padding: 0 16px; overflow-wrap: anywhere; }
    section { margin: 16px 0; border: 1px solid var(--rule); border-radius: 6px; overflow: hidden; }
    h2 { margin: 0; padding: 6px 10px; background: var(--band); font-size: 14px; }
    h2 a { margin-right: 8px; color: var(--faint); font-weight: normal; text-decoration: none; }
    section p { margin: 0; padding: 0 10px 6px; background: var(--band); }
), VERBATIM(
    table { width: 100%; table-layout: fixed; border-collapse: collapse; }
    table, code { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
    col:nth-child(odd) { width: 4.5em; }
    th { padding: 4px 10px; border-block: 1px solid var(--rule); text-align: left; }
    th select { max-width: 100%; }
    th + th, td:nth-child(3) { border-left: 1px solid var(--rule); }
    td { padding: 0 8px; vertical-align: top; white-space: pre-wrap; tab-size: 4; }
    td.line { padding-left: 0; color: var(--faint); text-align: right; user-select: none; }
    td.absent, td.fold { background: var(--band); }
    td.fold { padding: 4px; text-align: center; }
    /* Characters that turn the direction of writing reach no further than their own text. */
    td *, th *, code { unicode-bidi: isolate; }
    small { color: var(--faint); font: inherit; }
    var, del, ins, mark { border-radius: 2px; font-style: normal; text-decoration: none; }
    var { background: var(--renamed-paper); color: var(--renamed); }
    del { background: var(--removed); }
    ins { background: var(--added); }
    mark { background: var(--forgotten); color: black; font-weight: bold; outline: 1px solid; }
), NULL};
