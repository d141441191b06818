// heffter-tex: begin faces --from h34.txt --float
// Made by: heffter-tex table faces --from h34.txt --format typst --float
#figure(kind: table, placement: auto, caption: figure.caption(position: top)[Faces of the biembedding of $K_(25)$, which has genus~$51$.],
stack(spacing: 8pt,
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
  [row], "", [cycle],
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
  [column], "", [cycle],
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
  [$C_(1)$], [$arrow.b$], "(0, −1, −5)",
  [$C_(2)$], [$arrow.b$], "(0, 2, −12)",
  [$C_(3)$], [$arrow.b$], "(0, 6, 9)",
  [$C_(4)$], [$arrow.b$], "(0, −7, 8)",
grid.hline(stroke: 0.4pt, start: 1 - 1, end: 3),
))
}))
// heffter-tex: end
// heffter-tex: begin array -n 9 -k 3 --sums --float --highlight 1,1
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
// heffter-tex: begin block-figure -n 9 -k 3 --float
// Made by: heffter-tex table block-figure -n 9 -t 1 -k 3 --format typst --float
#figure(placement: auto, caption: [The base block of $R_(9)$ and a translate of that of $C_(9)$, on $ZZ_(55)$ drawn clockwise from the top, not to scale. The two lines meet in the entry $27$, which is the difference of the heavy edge.],
image(bytes("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"168.0pt\" height=\"204.0pt\" viewBox=\"0 0 168.0 204.0\" font-family=\"'New Computer Modern', 'Latin Modern Roman', serif\" stroke-linejoin=\"round\">\n<title>A row block and a column block</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<polyline points=\"134.2,110.0 84.0,139.0 84.0,23.0 33.8,52.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.90\" stroke-dasharray=\"3 2\"/>\n<polyline points=\"84.0,23.0 33.8,52.0 134.2,52.0 33.8,110.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"0.60\"/>\n<polyline points=\"84.0,23.0 33.8,52.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"2.20\"/>\n<polyline points=\"84.0,21.0 84.0,19.0 84.0,12.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"136.0,51.0 137.7,50.0 143.8,46.5\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"136.0,111.0 137.7,112.0 143.8,115.5\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"84.0,141.0 84.0,143.0 84.0,150.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"32.0,111.0 30.3,112.0 24.2,115.5\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"32.0,51.0 30.3,50.0 24.2,46.5\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.30\"/>\n<polyline points=\"14.0,184.0 34.0,184.0\" fill=\"none\" stroke=\"#727272\" stroke-width=\"0.90\" stroke-dasharray=\"3 2\"/>\n<polyline points=\"14.0,172.0 34.0,172.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"0.60\"/>\n<polyline points=\"14.0,196.0 34.0,196.0\" fill=\"none\" stroke=\"#000000\" stroke-width=\"2.20\"/>\n<circle cx=\"84.0\" cy=\"81.0\" r=\"58\" fill=\"none\" stroke=\"#a5a5a5\" stroke-width=\"0.5\"/>\n<circle cx=\"134.2\" cy=\"110.0\" r=\"1.7\" fill=\"#ffffff\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"84.0\" cy=\"139.0\" r=\"1.7\" fill=\"#ffffff\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"84.0\" cy=\"23.0\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"134.2\" cy=\"52.0\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"33.8\" cy=\"110.0\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<circle cx=\"33.8\" cy=\"52.0\" r=\"1.5\" fill=\"#000000\" stroke=\"#000000\" stroke-width=\"0.5\"/>\n<text x=\"84.0\" y=\"7.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">0</text>\n<text x=\"148.1\" y=\"44.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">1</text>\n<text x=\"148.1\" y=\"118.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">3</text>\n<text x=\"84.0\" y=\"155.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">24</text>\n<text x=\"18.2\" y=\"118.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">26</text>\n<text x=\"18.2\" y=\"44.0\" dy=\"0.33em\" font-size=\"7\" text-anchor=\"middle\">27</text>\n<text x=\"39.0\" y=\"172.0\" dy=\"0.33em\" font-size=\"8\">block of row 9</text>\n<text x=\"39.0\" y=\"184.0\" dy=\"0.33em\" font-size=\"8\">block of column 9, plus 3</text>\n<text x=\"39.0\" y=\"196.0\" dy=\"0.33em\" font-size=\"8\">shared difference ±27</text>\n</svg>\n"), format: "svg", width: 168.0pt))
// heffter-tex: end
