// A node's own members can lie. Stencil's components, such as Ionic's, hide the children that they draw, and a form's
// fields take the place of its members by their names.

function getterOf<Name extends keyof Node>(name: Name): (node: Node) => Node[Name] {
  const descriptor: TypedPropertyDescriptor<Node[Name]> | undefined = Object.getOwnPropertyDescriptor(
    Node.prototype,
    name,
  );
  const get = descriptor?.get;
  return get ? (node) => get.call(node) : (node) => node[name];
}

const firstChildOf = getterOf('firstChild');
const nextSiblingOf = getterOf('nextSibling');
const textContentOf = getterOf('textContent');

export const parentNodeOf = getterOf('parentNode');
export const writtenTextOf = (node: Node): string => textContentOf(node) ?? '';

export function childNodesOf(parent: Node | null): Node[] {
  const children: Node[] = [];
  for (let child = parent && firstChildOf(parent); child; child = nextSiblingOf(child)) children.push(child);
  return children;
}
