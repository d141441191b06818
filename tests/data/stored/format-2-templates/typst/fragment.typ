// Made by: << command >>
<< body >>
