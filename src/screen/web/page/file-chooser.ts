// A browser's file chooser is out of a driver's reach. So the page's request for one is caught, and answered with real files.
import { handleOf, knownElement } from './handles.js';
import { announceChange } from './set-values.js';
import { until } from './time.js';
import { isElement, isTag } from './tree.js';

interface Request {
  takesSeveral: boolean;
  answer: (files: FileList) => void;
}

let request: Request | undefined;
let undo: (() => void)[] = [];
/** The field through which the driver brings the files into the page. */
let carrier: HTMLInputElement | undefined;

const isFileField = (node: Node): node is HTMLInputElement =>
  isElement(node) && isTag(node, 'input') && node.type === 'file';

function requestOf(field: HTMLInputElement): Request {
  const answer = (files: FileList): void => {
    const copy = new DataTransfer();
    for (const file of files) copy.items.add(file);
    field.files = copy.files;
    announceChange(field);
  };
  return { takesSeveral: field.multiple, answer };
}

function replace(
  owner: object,
  name: string,
  make: (original: (...args: unknown[]) => unknown) => unknown,
): void {
  const [own, original] = [Object.getOwnPropertyDescriptor(owner, name), Reflect.get(owner, name) as unknown];
  if (typeof original !== 'function') return;
  Object.defineProperty(owner, name, {
    value: make(original as () => unknown),
    configurable: true,
    writable: true,
  });
  undo.push(() => (own ? Object.defineProperty(owner, name, own) : Reflect.deleteProperty(owner, name)));
}

export function releaseFileChooser(): void {
  for (const step of undo) step();
  carrier?.remove();
  [undo, request, carrier] = [[], undefined, undefined];
}

export function catchFileChooser(): void {
  releaseFileChooser();
  const onClick = (event: Event): void => {
    const field = event.composedPath()[0] as Node;
    if (!isFileField(field)) return;
    event.preventDefault();
    request = requestOf(field);
  };
  addEventListener('click', onClick, true);
  undo.push(() => removeEventListener('click', onClick, true));
  // A field that is not in the page, or is in a closed shadow root, tells the window nothing.
  for (const name of ['click', 'dispatchEvent'])
    replace(
      HTMLInputElement.prototype,
      name,
      (original) =>
        function (this: HTMLInputElement, ...args: unknown[]) {
          this.addEventListener('click', onClick);
          undo.push(() => this.removeEventListener('click', onClick));
          return original.apply(this, args);
        },
    );
  replace(
    HTMLInputElement.prototype,
    'showPicker',
    (original) =>
      function (this: HTMLInputElement) {
        return this.type === 'file' ? void (request = requestOf(this)) : original.call(this);
      },
  );
  replace(
    window,
    'showOpenFilePicker',
    () => (options?: { multiple?: boolean }) =>
      new Promise((resolve) => {
        const answer = (files: FileList): void =>
          resolve(
            [...files].map((file) => ({
              kind: 'file',
              name: file.name,
              getFile: () => Promise.resolve(file),
            })),
          );
        request = { takesSeveral: options?.multiple === true, answer };
      }),
  );
}

/** Once the page has asked for files: a field for the driver to put them in. */
export async function fileCarrier(
  patience: number,
): Promise<{ handle: string; takesSeveral: boolean } | undefined> {
  await until(() => request, patience);
  if (!request) return undefined;
  carrier = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true });
  for (const type of ['input', 'change']) carrier.addEventListener(type, (event) => event.stopPropagation());
  document.documentElement.append(carrier);
  return { handle: handleOf(carrier), takesSeveral: request.takesSeveral };
}

export function answerFileChooser(handle: string): boolean {
  const [asked, files] = [request, (knownElement(handle) as HTMLInputElement | undefined)?.files];
  releaseFileChooser();
  if (asked && files?.length) asked.answer(files);
  return Boolean(asked && files?.length);
}
