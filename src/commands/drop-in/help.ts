/** The lines that tagloom's own help has for the command lines that it stands in for. */
export const DROP_IN_EXAMPLES = `
  tagloom --xml Lib.xml --out docs       Xml2Doc's command line (add --help)
  tagloom -i Lib.xml -o Lib.md           XmlCommentMarkDownGenerator's`;
