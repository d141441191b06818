<% if lead %>
$ << lead >> cases(gap: #0.5em,
<% for row in rows %>
<< row | join(" & quad ") >>,
<% endfor %>
) $
<% else %>
$
<% for row in rows %>
& << row | join(" quad && ") >><< "" if loop.last else " \\" >>
<% endfor %>
$
<% endif %>
<< closing >>
