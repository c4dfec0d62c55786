- name: Getting started
  items:
    - name: Tutorial
      href: tutorial.md
    - name: Command line and configuration
      href: cli.md
    - name: What is read
      href: input.md
    - name: Moving over from other tools
      href: moving-over.md
    - name: Upgrading
      href: upgrading.md
- name: Writing
  items:
    - name: Tags
      href: tags.md
    - name: Samples, pictures and formulas
      href: samples.md
    - name: Guides
      href: guides.md
    - name: Header files
      href: headers.md
- name: C#
  items:
    - name: Signatures and projects
      href: csharp.md
    - name: NuGet packages
      href: packages.md
- name: C and C++
  items:
    - name: Declarations
      href: cpp.md
    - name: Comments
      href: cpp-comments.md
    - name: Links
      href: cpp-links.md
    - name: Doxygen's pages and groups
      href: cpp-topics.md
    - name: Macros
      href: cpp-macros.md
    - name: Bases, headers and hiding
      href: cpp-pages.md
- name: Python
  items:
    - name: Packages and public names
      href: python.md
    - name: Docstrings
      href: python-docstrings.md
    - name: Annotations and warnings
      href: python-annotations.md
    - name: Epytext
      href: python-epytext.md
- name: Other languages
  items:
    - name: TypeCobol
      href: typecobol.md
    - name: Generic tags
      href: generic-tags.md
    - name: Languages without a grammar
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
- name: Web APIs
  items:
    - name: OpenAPI
      href: openapi.md
    - name: ASP.NET Core controllers
      href: aspnet.md
    - name: Minimal APIs
      href: aspnet-minimal.md
    - name: Schemas
      href: aspnet-schemas.md
- name: While you edit
  items:
    - name: Previewing with serve
      href: serve.md
    - name: Checking comments
      href: check.md
    - name: Formatting comments
      href: fmt.md
    - name: Editors
      href: editors.md
- name: Between versions
  items:
    - name: Comparing with diff
      href: diff.md
    - name: What breaks in .NET
      href: diff-dotnet.md
    - name: What breaks in C and C++
      href: diff-cpp.md
    - name: What breaks in Python
      href: diff-python.md
    - name: When each declaration appeared
      href: since.md
- name: Reference
  items:
    - name: Diagnostics
      href: diagnostics.md
    - name: Speed
      href: speed.md
- name: Extending
  items:
    - name: Plugins
      href: plugins.md
    - name: Extractors
      href: extractors.md
    - name: Renderers
      href: renderers.md
    - name: Intermediate XML
      href: xml.md
    - name: Architecture
      href: architecture.md
