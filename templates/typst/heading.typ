<< "=" if standalone else "==" >> << text >>
