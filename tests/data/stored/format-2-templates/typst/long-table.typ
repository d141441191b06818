#[#show figure: set block(breakable: true)
#show figure.caption: block.with(sticky: true)
#figure(kind: table, caption: figure.caption(position: top)[<< caption >>], {
set text(size: << size.font >>pt)
set par(justify: false)
<% for panel in panels %>
// heffter-tex: skip
grid(columns: << panel.align | length >>, rows: << size.leading >>pt, inset: (x: << size.padding >>pt),
align: "<< panel.align >>".clusters().map(side => horizon + if side == "l" { left } else { right }),
<% if panel.style == "ruled" %>
stroke: (x, y) => if x > 0 and y > 0 { 0.4pt },
<% else %>
stroke: (x, y) => if y == 0 { (y: 0.4pt) } else if y == << panel.rows | length >> { (bottom: 0.4pt) },
<% endif %>
grid.header(
  << panel.head | join(", ") >>),
  << panel.rows | join(",\n  ") >>,
)
<% endfor %>
}) #label("<< label >>")]
