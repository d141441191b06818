// Write #heffter-<< name | replace(":", "-") | replace(".", "-") >>.KEY in text or in maths.
#let heffter-<< name | replace(":", "-") | replace(".", "-") >> = (
<% for key, formula in items %>
  << key >>: $<< formula >>$,
<% endfor %>
)
