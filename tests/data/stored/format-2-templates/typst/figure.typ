<% set picture = "image(bytes(" ~ svg ~ "), format: \"svg\", width: " ~ drawing.width ~ "pt)" %>
<% if caption %>
#figure(<% if floating %>placement: auto, <% endif %>caption: [<< caption >>],
<< picture >>)<% if label %> #label("<< label >>")<% endif +%>
<% else %>
#<< picture >>
<% endif %>
