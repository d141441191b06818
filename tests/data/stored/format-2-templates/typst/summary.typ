#grid(
  columns: (6em, 1fr), row-gutter: 0.75em,
<% for term, description in items %>
  strong[<< term >>], [<< description >>],
<% endfor %>
)
