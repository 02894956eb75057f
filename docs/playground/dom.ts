// A message only ever goes into the page as text nodes, never as markup.

export function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element(
  tag: string,
  className: string,
  children: Iterable<Node | string>,
): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(fragment(children));
  return made;
}

/** A list may be too long to be spread into the arguments of `append`. */
export function fragment(children: Iterable<Node | string>): DocumentFragment {
  const made = document.createDocumentFragment();
  for (const child of children) made.append(child);
  return made;
}
