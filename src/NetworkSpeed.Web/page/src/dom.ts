type Child = Node | string | false | null | undefined;

/** Makes an element. Strings become text nodes, so data can never be taken for markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

/** Replaces an element's children, leaving out those that are absent. */
export function fill<Parent extends HTMLElement>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no #${id}.`);
  return element;
}

export const part = (id: string) => byId(id, HTMLElement);

export function onClick(id: string, action: () => void): void {
  part(id).addEventListener("click", action);
}

export function press(id: string, pressed: boolean): void {
  part(id).ariaPressed = String(pressed);
}

/** Shows a message in an element, or hides the element when there is nothing to say. */
export function say(id: string, ...children: Child[]): void {
  const element = fill(part(id), ...children);
  element.hidden = !element.hasChildNodes();
}

export const button = (label: string, onclick: () => void) => h("button", { type: "button", onclick }, label);

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
