- name: Using tagloom
  items:
    - name: Command line
      href: cli.md
    - name: Input
      href: input.md
    - name: Moving over
      href: moving-over.md
    - name: Speed
      href: speed.md
    - name: Diagnostics
      href: diagnostics.md
- name: Writing
  items:
    - name: Tags
      href: tags.md
    - name: Generic tags
      href: generic-tags.md
    - name: Samples, pictures and formulas
      href: samples.md
    - name: Guides
      href: guides.md
    - name: Header files
      href: headers.md
- name: Languages
  items:
    - name: C#
      href: csharp.md
    - name: Packages
      href: packages.md
    - name: C and C++
      href: cpp.md
    - name: C and C++ comments
      href: cpp-comments.md
    - name: C and C++ macros
      href: cpp-macros.md
    - name: C and C++ links
      href: cpp-links.md
    - name: Doxygen's topics
      href: cpp-topics.md
    - name: C and C++ pages
      href: cpp-pages.md
    - name: Python
      href: python.md
    - name: Python docstrings
      href: python-docstrings.md
    - name: Python annotations and warnings
      href: python-annotations.md
    - name: Epytext
      href: python-epytext.md
    - name: TypeCobol
      href: typecobol.md
    - name: Other languages
      href: generic-languages.md
- name: Output
  items:
    - name: What a page shows
      href: pages.md
    - name: Markdown
      href: markdown.md
    - name: The site
      href: site.md
    - name: Publishing
      href: publishing.md
    - name: Links between sites
      href: links.md
    - name: OpenAPI
      href: openapi.md
    - name: ASP.NET Core controllers
      href: aspnet.md
    - name: Minimal APIs
      href: aspnet-minimal.md
    - name: ASP.NET Core schemas
      href: aspnet-schemas.md
- name: While you edit
  items:
    - name: serve
      href: serve.md
    - name: check
      href: check.md
    - name: fmt
      href: fmt.md
    - name: Editors
      href: editors.md
- name: Between versions
  items:
    - name: diff
      href: diff.md
    - name: Changes in C# and C++/CLI
      href: diff-dotnet.md
    - name: Changes in Python
      href: diff-python.md
    - name: Changes in C and C++
      href: diff-cpp.md
    - name: First releases
      href: since.md
- name: Extending
  items:
    - name: Plugins
      href: plugins.md
    - name: Renderers
      href: renderers.md
    - name: Intermediate XML
      href: xml.md
    - name: Architecture
      href: architecture.md
