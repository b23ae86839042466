(* A comment (* within *) a comment. *)
{(2 + 5*x)^7, x, 1, (2 + 5*x)^8/40}
{1/(7 + t), t, If[$VersionNumber>=8, 1, 2],
  Log[7 + t], Log[14 + 2*t]}
{x^x, x, 0, Unintegrable[x^x, x]}
