# Turns lines of "name seconds megabytes [tokens]" into a Markdown table and an SVG chart.

function verdict(goal, is_met) {
    return goal " | " (is_met ? "met" : "**missed**")
}

function bars(title, values, format, top,    names, row, width, y) {
    printf "<text x='10' y='%d' font-weight='bold'>%s</text>\n", top, title > chart
    split("setpm SIM jscpd", names)
    for (row = 1; row <= 3; row++) {
        width = 440 * values[names[row]] / values["jscpd"]
        y = top + 24 * row
        printf "<text x='10' y='%d'>%s</text>", y, names[row] > chart
        printf "<rect x='70' y='%d' width='%.0f' height='18' fill='%s'/>", y - 14, width, row == 1 ? "#1f77b4" : "#aaa" > chart
        printf "<text x='%.0f' y='%d'>" format "</text>\n", width + 76, y, values[names[row]] > chart
    }
}

{ time[$1] = $2; memory[$1] = $3; tokens[$1] = $4 }

END {
    if (!time["setpm"] || !time["SIM"] || !time["jscpd"]) exit 1
    print "| measure | setpm | peer | ratio | target | |\n| --- | ---: | ---: | ---: | --- | --- |"
    least["SIM"] = 8; least["jscpd"] = 30
    most["SIM"] = 1; most["jscpd"] = 0.125
    split("SIM jscpd", peers)
    for (row = 1; row <= 2; row++) {
        peer = peers[row]; ratio = time[peer] / time["setpm"]
        printf "| time, %d tokens | %.2f s | %s %.2f s | %.1f× as fast | %s |\n", tokens["setpm"], time["setpm"], peer, time[peer], ratio, verdict("≥ " least[peer] "×", ratio >= least[peer])
    }
    for (row = 1; row <= 2; row++) {
        peer = peers[row]; ratio = memory["setpm"] / memory[peer]
        printf "| peak memory | %.0f MB | %s %.0f MB | %.2f× the memory | %s |\n", memory["setpm"], peer, memory[peer], ratio, verdict("≤ " most[peer] "×", ratio <= most[peer])
    }
    if (tokens["large"]) {
        ratio = time["large"] / tokens["large"] / (time["setpm"] / tokens["setpm"])
        printf "| time, %d tokens | %.1f s | | %.2f× the time a token | %s |\n", tokens["large"], time["large"], ratio, verdict("≤ 2×", ratio <= 2)
        printf "| peak memory there | %.0f MB | | | %s |\n", memory["large"], verdict("≤ 2.5 GB", memory["large"] <= 2500)
    }

    print "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='220' font-family='sans-serif' font-size='14'>" > chart
    print "<rect width='600' height='220' fill='white'/>" > chart
    bars("Time to find all clones", time, "%.2f s", 22)
    bars("Peak memory", memory, "%.0f MB", 130)
    print "</svg>" > chart
}
