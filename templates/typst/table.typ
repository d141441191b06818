<% macro row(shelf, goes_on=false) %>
block(breakable: false, <% if flowing %>width: 100%, spacing: 2pt, <% endif %>{
<% if flowing %>
set align(left)
<% endif %>
set text(size: << size.font >>pt)
set par(justify: false)
<% if goes_on %>
<# Only at the top of a page, where it takes no room. #>
context if query(selector(metadata).before(here())).last().location().page() < here().page() {
place(top + center, dy: -12pt, box(width: 200pt, text(size: 8pt)[Table #counter(figure.where(kind: table)).display(), continued])) }
<% endif %>
stack(dir: ltr, spacing: << gap >>pt,
<< shelf | join(",\n") >>)
<% if caption and not (whole or flowing) %>
metadata(none)
<% endif %>
})
<%- endmacro %>
<% macro rows(shelves) %>
stack(spacing: 8pt,
<% for shelf in shelves %>
<< row(shelf) >>,
<% endfor %>
)
<%- endmacro %>
<% if caption %>
<% if flowing %>
#[#show figure: set block(above: 1.5em, below: 2pt)
<% endif %>
#figure(kind: table, <% if floating %>placement: auto, <% endif %>caption: figure.caption(position: top)[<< caption >>],
<< rows(shelves if whole else shelves[:1]) >>)<% if label %> #label("<< label >>")<% endif +%>
<% if flowing %>
]
<% endif %>
<% endif %>
<% for shelf in ([] if whole and caption else shelves[1:] if caption else shelves) %>
#align(center, << row(shelf, caption and not flowing) >>)
<% endfor %>
