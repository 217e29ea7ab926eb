"use strict";
const GROUPS_A_PAGE = 20, ROWS_AT_FIRST = 40, ROWS_AT_A_CLICK = 1000, CONTEXT_ROWS = 3;
const COPIES_NAMED = 8, COPIES_AT_ONCE = 100;
const byId = id => document.getElementById(id);
const readData = id => JSON.parse(byId(id).textContent);
const counted = (count, noun, plural = noun + "s") =>
    count.toLocaleString("en") + " " + (count === 1 ? noun : plural);

/* Strings among the children become text nodes. */
function element(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
}

const report = readData("summary-data");
const groups = readData("group-data").map((group, index) => ({
    ...group,
    number: index + 1,
    copies: group.copies.map(([file, start, length, firstLine, lastLine, edits]) =>
        ({file, start, length, firstLine, lastLine, ...edits, path: report.paths[file]})),
}));
const countGroups = count =>
    report.isEdited ? counted(count, "family", "families") : counted(count, "group");
const placeOf = copy =>
    copy.path + ":" + copy.firstLine + "-" + copy.lastLine + (report.notes[copy.file] ?? "");

/* The tokens of a copy, each with the text before it, and the rest of its last line. */
function tokensOf(copy) {
    const excerpt = readData("file" + copy.file).findLast(({start}) => start <= copy.start);
    const {text, lengths} = excerpt, skipped = 2 * (copy.start - excerpt.start), tokens = [];
    let at = 0;
    for (let i = 0; i < skipped; i++) at += lengths[i];
    const take = length => text.slice(at, at += length);
    const firstToken = at + lengths[skipped];
    const lineStart = text.slice(0, firstToken).lastIndexOf("\n") + 1;
    for (let i = skipped; tokens.length < copy.length; i += 2)
        tokens.push({before: take(lengths[i]), text: take(lengths[i + 1])});
    tokens[0].before = text.slice(lineStart, firstToken);
    return {tokens, rest: text.slice(at).split("\n", 1)[0]};
}

/* Gives each token its tag and its partner. An edited copy has pieces in common with the first. */
function markTokens(group, chosen, sides) {
    const [left, right] = sides.map(side => side.tokens);
    for (const token of left) token.tag = "del";
    for (const token of right) token.tag = "ins";
    const pieces = group.copies[chosen[1]].pieces ?? [0, 0, left.length];
    for (let i = 0; i < pieces.length; i += 3) {
        for (let step = 0; step < pieces[i + 2]; step++) {
            const a = left[pieces[i] + step], b = right[pieces[i + 1] + step];
            a.partner = b;
            b.partner = a;
            a.tag = b.tag = a.text === b.text ? null : "var";
        }
    }
    for (const {copy, offset} of group.forgotten)
        if (chosen.includes(copy)) sides[chosen.indexOf(copy)].tokens[offset].tag = "mark";
}

/* Cuts a copy into lines of parts. A token that begins a line learns which. */
function linesOf({tokens, rest}) {
    const lines = [{parts: []}];
    const add = (text, tag, title) => text.split("\n").forEach((piece, index) => {
        if (index > 0) lines.push({parts: []});
        const parts = lines.at(-1).parts, last = parts.at(-1);
        if (last && last.tag === tag && !title && !last.title) last.text += piece;
        else parts.push({text: piece, tag, title});
    });
    tokens.forEach((token, index) => {
        const blank = token.before.trim() === "", wraps = token.before.includes("\n");
        const joinsEdit = !wraps && !token.partner && tokens[index - 1]?.tag === token.tag;
        add(token.before, !blank ? "small" : joinsEdit ? token.tag : null);
        if (wraps || index === 0) token.line = lines.length - 1;
        if (token.tag === "mark") lines.at(-1).forgotten = true;
        add(token.text, token.tag, token.tag === "var" && token.partner.text);
    });
    add(rest, "small");
    return lines;
}

/* Pairs of line indices. Lines that begin with partners stand level; null fills the gaps. */
function rowsOf(leftTokens, leftCount, rightCount) {
    const rows = [];
    let a = 0, b = 0;
    const fill = (endA, endB) => {
        while (a < endA || b < endB) rows.push([a < endA ? a++ : null, b < endB ? b++ : null]);
    };
    for (const {line, partner} of leftTokens)
        if (line !== undefined && partner?.line !== undefined) fill(line, partner.line);
    fill(leftCount, rightCount);
    return rows;
}

function drawLine(copy, lines, index) {
    if (index === null) return [0, 1].map(() => element("td", {className: "absent"}));
    const code = element("td", {className: "code"});
    for (const {text, tag, title} of lines[index].parts)
        if (text) code.append(tag ? element(tag, title ? {title} : {}, text) : text);
    return [element("td", {className: "line"}, String(copy.firstLine + index)), code];
}

function drawFold(rows, drawRow) {
    const button = element("button", {}, counted(rows.length, "more line"));
    const fold = element("tr", {}, element("td", {className: "fold", colSpan: 4}, button));
    button.onclick = () => fold.replaceWith(
        ...rows.splice(0, ROWS_AT_A_CLICK).map(drawRow),
        ...(rows.length ? [drawFold(rows, drawRow)] : []));
    return fold;
}

/* A long copy shows its start or, if it has any, its forgotten renames. The rest is folded. */
function drawCode(group, chosen) {
    const copies = chosen.map(index => group.copies[index]), sides = copies.map(tokensOf);
    markTokens(group, chosen, sides);
    const lines = sides.map(linesOf);
    const rows = rowsOf(sides[0].tokens, lines[0].length, lines[1].length);
    const drawRow = row => element("tr", {},
        ...row.flatMap((index, side) => drawLine(copies[side], lines[side], index)));
    const isForgotten = row => row.some((index, side) => lines[side][index]?.forgotten);
    const hasForgotten = rows.some(isForgotten);
    const isShown = at => at < (hasForgotten ? CONTEXT_ROWS : ROWS_AT_FIRST) ||
        rows.length <= ROWS_AT_FIRST + CONTEXT_ROWS ||
        rows.slice(Math.max(at - CONTEXT_ROWS, 0), at + CONTEXT_ROWS + 1).some(isForgotten);

    const body = element("tbody");
    for (let at = 0; at < rows.length;) {
        const first = at;
        while (at < rows.length && !isShown(at)) at++;
        if (at > first) body.append(drawFold(rows.slice(first, at), drawRow));
        else body.append(drawRow(rows[at++]));
    }
    return body;
}

function drawWarning(group, {copy, line, name, expected, renamed, rank}) {
    const code = text => element("code", {}, text);
    return element("p", {}, element("mark", {}, "Forgotten rename " + rank), " ",
        code(group.copies[copy].path + ":" + line), " keeps ", code(name), ", which became ",
        code(expected), " in " + counted(renamed, "other place"));
}

const labelOf = copy =>
    placeOf(copy) + (copy.percent === undefined ? "" : " (" + copy.percent + "% alike)");

/* Thousands of options are made only once they are wanted. */
function drawChoice(copies, index, onChoice) {
    const choice = element("select", {ariaLabel: "Copy to show"});
    choice.onchange = () => onChoice(choice.selectedIndex);
    const fill = () => {
        choice.onfocus = choice.onpointerdown = null;
        choice.replaceChildren();
        for (const copy of copies) choice.add(new Option(labelOf(copy)));
        choice.selectedIndex = index;
    };
    choice.add(new Option(labelOf(copies[index])));
    choice.onfocus = choice.onpointerdown = fill;
    if (copies.length <= COPIES_AT_ONCE) fill();
    return choice;
}

function drawPlaces(copies) {
    const named = copies.slice(0, COPIES_NAMED), others = copies.length - named.length;
    return element("p", {},
        ...named.flatMap(copy => [element("code", {}, placeOf(copy)), "\u2003"]),
        others ? "and " + others + " more" : "");
}

function drawGroup(group, isWanted) {
    const {copies, number} = group;
    const suspect = group.forgotten.find(({copy}) => copy > 0 && isWanted(copies[copy]));
    const chosen = [0, suspect?.copy ?? Math.max(copies.findIndex(isWanted), 1)];
    const code = () => drawCode(group, chosen);
    const heading = side => {
        /* The members of a family are aligned only with its first. */
        if (copies.length === 2 || (report.isEdited && side === 0))
            return element("span", {}, placeOf(copies[side]));
        return drawChoice(copies, chosen[side], index => {
            chosen[side] = index;
            table.tBodies[0].replaceWith(code());
        });
    };
    const table = element("table", {},
        element("colgroup", {}, ...[0, 1, 2, 3].map(() => element("col"))),
        element("thead", {}, element("tr", {},
            ...[0, 1].map(side => element("th", {colSpan: 2}, heading(side))))),
        code());
    return element("section", {},
        element("h2", {}, element("a", {href: "#" + number}, "#" + number), group.heading),
        copies.length > 2 ? drawPlaces(copies) : "",
        ...group.forgotten.map(forgotten => drawWarning(group, forgotten)), table);
}

const orders = {
    found: group => group.number,
    copies: group => -group.copies.length,
    alike: group => -group.copies.reduce((most, {percent = 0}) => Math.max(most, percent), 0),
    forgotten: group => Math.min(...group.forgotten.map(({rank}) => rank)),
};

function show(wantedPage) {
    const filter = byId("filter").value.toLowerCase(), order = byId("order").value;
    const isWanted = copy => copy.path.toLowerCase().includes(filter);
    const listed = groups
        .filter(group => group.copies.some(isWanted))
        .filter(group => order !== "forgotten" || group.forgotten.length)
        .sort((a, b) => orders[order](a) - orders[order](b));
    const pages = Math.max(Math.ceil(listed.length / GROUPS_A_PAGE), 1);
    const page = Math.min(Math.max(Math.floor(wantedPage) || 1, 1), pages);
    byId("page").value = page;
    byId("count").value = "of " + pages + " (" + countGroups(listed.length) + ")";
    byId("previous").disabled = page === 1;
    byId("next").disabled = page === pages;
    const shown = listed.slice((page - 1) * GROUPS_A_PAGE, page * GROUPS_A_PAGE);
    byId("groups").replaceChildren(...shown.map(group => drawGroup(group, isWanted)));
    if (!shown.length) byId("groups").append(element("p", {}, "No copies to show."));
    scrollTo(0, 0);
}

/* The address may end in the number of a group. */
function followLink() {
    const index = Number(location.hash.slice(1)) - 1;
    if (!groups[index]) return show(1);
    byId("filter").value = "";
    byId("order").value = "found";
    show(index / GROUPS_A_PAGE + 1);
    byId("groups").children[index % GROUPS_A_PAGE].scrollIntoView();
    scrollBy(0, -document.querySelector("nav").offsetHeight - 8);
}

const forEdits = document.querySelectorAll("[value=alike], [value=forgotten], del, ins, mark");
if (!report.isEdited) forEdits.forEach(node => node.remove());
if (report.forgottenFirst) byId("order").value = "forgotten";
byId("filter").oninput = byId("order").onchange = () => show(1);
byId("page").onchange = () => show(byId("page").valueAsNumber);
byId("previous").onclick = () => show(byId("page").valueAsNumber - 1);
byId("next").onclick = () => show(byId("page").valueAsNumber + 1);
addEventListener("hashchange", followLink);
byId("totals").append(
    countGroups(groups.length) + " in " + counted(report.files, "file"),
    ", covering " + (100 * report.duplicated / (report.tokens || 1)).toFixed(1) + "% of ",
    counted(report.tokens, "token"),
    report.skipped ? "; " + counted(report.skipped, "unreadable path") : "");
followLink();
