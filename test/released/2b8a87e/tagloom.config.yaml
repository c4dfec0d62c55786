paths: [src/Shop, src/geometry, src/ledger, src/bank, src/deploy]
output: site
format: [markdown, xmldoc, xrefmap]
view: interface,internal
exclude: ["**/Drafts"]
define: [GIFTS]
plugins: [./tags.mjs]
baseUrl: https://example.com/api/
source-url: https://example.com/code/{path}#L{line}
unexpected-tag: error
strict: true
tags:
  threadsafety: { title: Thread safety }
