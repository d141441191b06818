<% macro row(shelf) %>
block(breakable: false, <% if flowing %>width: 100%, spacing: 2pt, <% endif %>{
<% if flowing %>
set align(left)
<% endif %>
set text(size: << size.font >>pt)
set par(justify: false)
stack(dir: ltr, spacing: << gap >>pt,
<< shelf | join(",\n") >>)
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
<< rows(shelves if floating else shelves[:1]) >>)<% if label %> #label("<< label >>")<% endif +%>
<% if flowing %>
]
<% endif %>
<% endif %>
<% for shelf in ([] if floating else shelves[1:] if caption else shelves) %>
<% if caption and not flowing %>
#align(center, block(sticky: true, below: 5pt, text(size: 8pt)[Table #context counter(figure.where(kind: table)).display(), continued]))
<% endif %>
#align(center, << row(shelf) >>)
<% endfor %>
