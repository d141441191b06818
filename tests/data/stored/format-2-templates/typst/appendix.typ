<% if standalone %>
#set document(date: none, title: << plain_title >>)
#set page(paper: "<< "us-letter" if paper == "letter" else paper >>", margin: 1in, numbering: "1")
#set text(font: "New Computer Modern", size: 10pt, lang: "en")
#set par(justify: true, leading: 0.55em)
#set heading(numbering: "1")
#show heading: set block(above: 1.5em, below: 1em)
#show math.equation.where(block: false): box

#align(center)[
  #text(17pt)[<< title >>]
<% if author %>

  #text(12pt)[<< author >>]
<% endif %>
]
<% else %>
= << title >> #label("<< label >>")
<% if author %>

#emph[<< author >>]
<% endif %>
<% endif %>

<< body >>
