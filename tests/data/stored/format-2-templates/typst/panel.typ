<% set grid = panel.style in ("ruled", "plain") %>
<% set rule = "grid.hline(stroke: 0.4pt, start: %d - 1, end: %d)," % (panel.first, panel.last) %>
<% if directive %>
// heffter-tex: << directive >>
<% endif %>
grid(columns: << panel.align | length >>, rows: << size.leading >>pt, inset: (x: << size.padding >>pt),
align: "<< panel.align >>".clusters().map(side => horizon + if side == "l" { left } else { right }),
<% if panel.style == "ruled" %>
stroke: (x, y) => if x + 1 >= << panel.first >> and x < << panel.last >> and y - << 1 if panel.head else 0 >> in range(<< panel.rows | length >>) { 0.4pt },
<% elif panel.head and not grid %>
<< rule >>
<% endif %>
<% if panel.head %>
  << panel.head | join(", ") >>,
<< rule >>
<% endif %>
  << panel.rows | join(",\n  ") >>,
<% if panel.foot or panel.head and not grid %>
<< rule >>
<% endif %>
<% if panel.foot %>
  << panel.foot | join(", ") >>,
<% endif %>
)
