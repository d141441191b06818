<% for work in items %>
#par(hanging-indent: 2em)[<< work.authors >>, #emph[<< work.title >>], <% if work.link %>#link("<< work.link >>")[<< work.where >>];<% else %><< work.where >><% endif %>.]
<% endfor %>
