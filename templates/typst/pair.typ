#block(breakable: false, grid(columns: (1fr, 1fr), column-gutter: 18pt, align: << "bottom" if level else "top" >>,
<% for table in tables %>
[<< table >>],
<% endfor %>
))
