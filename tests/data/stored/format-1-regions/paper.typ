// heffter-tex: begin faces --from h34.txt --float
// Made by: heffter-tex table faces --from h34.txt --format typst --float
#figure(kind: table, placement: auto, caption: figure.caption(position: top)[Faces of the biembedding of $K_(25)$, which has genus~$51$: those from the rows and columns one by one, and the totals.],
stack(spacing: 8pt,
block(breakable: false, {
set text(size: 10pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: skip
grid(columns: 5, rows: 13.5pt, inset: (x: 6.5pt),
align: "lrrrr".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
  [row], [sum], [order], [length], [faces],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
  [$R_(1)$], "0", "1", "4", "25",
  [$R_(2)$], "0", "1", "4", "25",
  [$R_(3)$], "0", "1", "4", "25",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
))
}),
block(breakable: false, {
set text(size: 10pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: skip
grid(columns: 5, rows: 13.5pt, inset: (x: 6.5pt),
align: "lrrrr".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
  [column], [sum], [order], [length], [faces],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
  [$C_(1)$], "0", "1", "3", "25",
  [$C_(2)$], "0", "1", "3", "25",
  [$C_(3)$], "0", "1", "3", "25",
  [$C_(4)$], "0", "1", "3", "25",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 5),
))
}),
block(breakable: false, {
set text(size: 10pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: skip
grid(columns: 3, rows: 13.5pt, inset: (x: 6.5pt),
align: "lrr".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [from the], [length], [faces],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [rows], "4", "75",
  [columns], "3", "100",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
),
// heffter-tex: skip
grid(columns: 2, rows: 13.5pt, inset: (x: 6.5pt),
align: "lr".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 2),
  [in all], [number],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 2),
  [vertices], "25",
  [edges], "300",
  [faces], "175",
  [genus], "51",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 2),
))
}),
))
// heffter-tex: end
// heffter-tex: begin base-blocks --from h34.txt --width 150pt --height 100pt
// Made by: heffter-tex table base-blocks --from h34.txt --format typst --width 150pt --height 100pt
#align(center, block(breakable: false, {
set text(size: 7pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: skip
grid(columns: 3, rows: 9.5pt, inset: (x: 4pt),
align: "lll".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [row], "", [block],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [$R_(1)$], [$arrow.r$], "(0, −1, 1, 7)",
  [$R_(2)$], [$arrow.r$], "(0, −4, 7, 10)",
  [$R_(3)$], [$arrow.r$], "(0, 5, −8, 8)",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
))
}))
#align(center, block(breakable: false, {
set text(size: 7pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: skip
grid(columns: 3, rows: 9.5pt, inset: (x: 4pt),
align: "lll".clusters().map(side => horizon + if side == "l" { left } else { right }),
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [column], "", [block],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [$C_(1)$], [$arrow.b$], "(0, −1, −5)",
  [$C_(2)$], [$arrow.b$], "(0, 2, −12)",
  [$C_(3)$], [$arrow.b$], "(0, 6, 9)",
  [$C_(4)$], [$arrow.b$], "(0, −7, 8)",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
))
}))
// heffter-tex: end
// heffter-tex: begin array -n 9 -k 3 -t 1 --sums --float --highlight 1,1
// Made by: heffter-tex table array -n 9 -t 1 -k 3 --format typst --float --sums --highlight 1,1
#figure(kind: table, placement: auto, caption: figure.caption(position: top)[An $upright("NH")(9; 3)$ over $ZZ_(55)$, with the sum of each line.],
stack(spacing: 8pt,
block(breakable: false, {
set text(size: 10pt)
set par(justify: false)
stack(dir: ltr, spacing: 15.0pt,
// heffter-tex: generated NH(9;3) alternating
grid(columns: 11, rows: 13.5pt, inset: (x: 4.5pt),
align: "lrrrrrrrrrr".clusters().map(side => horizon + if side == "l" { left } else { right }),
stroke: (x, y) => if x + 1 >= 2 and x < 10 and y - 1 in range(9) { 0.4pt },
  "", [$C_(1)$], [$C_(2)$], [$C_(3)$], [$C_(4)$], [$C_(5)$], [$C_(6)$], [$C_(7)$], [$C_(8)$], [$C_(9)$], [$Sigma$],
grid.hline(stroke: 0.4pt, start: 2 - 1, end: 10),
  [$R_(1)$], strong("1"), "−2", "3", "", "", "", "", "", "", "2",
  [$R_(2)$], "", "4", "−5", "6", "", "", "", "", "", "5",
  [$R_(3)$], "", "", "7", "−8", "9", "", "", "", "", "8",
  [$R_(4)$], "", "", "", "10", "−11", "12", "", "", "", "11",
  [$R_(5)$], "", "", "", "", "13", "−14", "15", "", "", "14",
  [$R_(6)$], "", "", "", "", "", "16", "−17", "18", "", "17",
  [$R_(7)$], "", "", "", "", "", "", "19", "−20", "21", "20",
  [$R_(8)$], "−22", "", "", "", "", "", "", "23", "−24", "−23",
  [$R_(9)$], "25", "−26", "", "", "", "", "", "", "27", "26",
grid.hline(stroke: 0.4pt, start: 2 - 1, end: 10),
  [$Sigma$], "4", "−24", "5", "8", "11", "14", "17", "21", "24", "",
))
}),
))
// heffter-tex: end
// heffter-tex: begin block-figure -n 9 -k 3 -t 1 --float
// Made by: heffter-tex table block-figure -n 9 -t 1 -k 3 --format typst --float
#figure(placement: auto, caption: [The base block of $R_(9)$ and a translate of that of $C_(9)$, on $ZZ_(55)$ drawn clockwise from the top. The two lines meet in the entry $27$, which is the difference of the heavy edge.],
image(bytes("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"252.0pt\" height=\"288.0pt\" viewBox=\"0 0 252.0 288.0\" font-family=\"'New Computer Modern', 'Latin Modern Roman', serif\" stroke-linejoin=\"round\">\n<title>A row block and a column block</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<polyline points=\"159.6,28.8 164.9,215.1 126.0,23.0 131.7,222.8\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.90\" stroke-dasharray=\"3 2\"/>\n<polyline points=\"126.0,23.0 131.7,222.8 137.4,23.7 143.1,221.5\" fill=\"none\" stroke=\"#000000\" stroke-width=\"0.60\"/>\n<polyline points=\"126.0,23.0 131.7,222.8\" fill=\"none\" stroke=\"#000000\" stroke-width=\"2.20\"/>\n<polyline points=\"126.0,21.0 126.0,19.0 125.9,12.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"137.6,21.7 137.9,19.7 138.8,12.7\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"160.3,26.9 160.9,25.0 163.3,18.5\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"165.7,217.0 166.5,218.8 169.2,225.2\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"143.4,223.5 143.7,225.5 145.0,232.4\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"131.8,224.8 131.9,226.8 132.2,233.8\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"56.0,268.0 76.0,268.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.90\" stroke-dasharray=\"3 2\"/>\n<polyline points=\"56.0,256.0 76.0,256.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"0.60\"/>\n<polyline points=\"56.0,280.0 76.0,280.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"2.20\"/>\n<circle cx=\"126.0\" cy=\"123.0\" r=\"100\" fill=\"none\" stroke=\"#a5a5a5\" stroke-width=\"0.5\"/>\n<circle cx=\"159.6\" cy=\"28.8\" r=\"1.7\" fill=\"#ffffff\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"164.9\" cy=\"215.1\" r=\"1.7\" fill=\"#ffffff\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"126.0\" cy=\"23.0\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"137.4\" cy=\"23.7\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"143.1\" cy=\"221.5\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"131.7\" cy=\"222.8\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<text x=\"125.9\" y=\"7.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">0</text>\n<text x=\"139.3\" y=\"7.8\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">1</text>\n<text x=\"165.0\" y=\"13.7\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">3</text>\n<text x=\"171.9\" y=\"229.9\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">24</text>\n<text x=\"146.2\" y=\"237.3\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">26</text>\n<text x=\"132.6\" y=\"238.8\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">27</text>\n<text x=\"81.0\" y=\"256.0\" dy=\"0.33em\" font-size=\"8\">block of row 9</text>\n<text x=\"81.0\" y=\"268.0\" dy=\"0.33em\" font-size=\"8\">block of column 9, plus 3</text>\n<text x=\"81.0\" y=\"280.0\" dy=\"0.33em\" font-size=\"8\">shared difference ±27</text>\n</svg>\n"), format: "svg", width: 252.0pt))
// heffter-tex: end
