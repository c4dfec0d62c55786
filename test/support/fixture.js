/** A fixture's sections, as pairs of title and content. docs/architecture.md describes the format. */
export function sectionsOf(fixture) {
  const [, ...parts] = fixture.split(/^-- (.+) --\n/m);
  return parts.flatMap((title, index) => (index % 2 === 0 ? [[title, parts[index + 1]]] : []));
}
