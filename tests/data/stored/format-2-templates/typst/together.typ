#block(breakable: false, width: 100%)[
<< body >>
]
