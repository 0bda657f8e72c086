// A library may hide the page's text field, and put an editor of its own beside it.
import { fieldsIn, labelsOf } from './labels.js';
import { styleOf } from './memo.js';
import { isLockedEditor, kindOf, takesText } from './roles.js';
import { isShown, shownFramesIn } from './shown.js';
import { isTag, neighboursOf } from './tree.js';

/** What follows a text area that is not displayed. With its label hidden too, the field is only left out of the form. */
function boxAfter(field: Element): Element | null {
  const isReplaced =
    isTag(field, 'textarea') && styleOf(field).display === 'none' && labelsOf(field).every(isShown);
  return isReplaced ? field.nextElementSibling : null;
}

/** As Tagify and CKEditor 5 have it. */
export function editorBeside(field: Element): Element | undefined {
  if (kindOf(field) !== 'text' || isShown(field)) return undefined;
  const after = boxAfter(field);
  const fields = field.matches('[tabindex="-1"]')
    ? neighboursOf(field).flatMap((each) => fieldsIn(each))
    : (after ? fieldsIn(after) : []).filter((each) => kindOf(each) === 'editable');
  const [editor, another] = fields
    .filter(
      (each) => (takesText(each) || isLockedEditor(each)) && isShown(each) && labelsOf(each).length === 0,
    )
    .filter((each) => !each.hasAttribute('name'));
  return another ? undefined : editor;
}

/** The editor whose toolbar follows a label that is tied to nothing, as Quill and Decap have it. */
export function editorAfter(text: Element): Element[] {
  const label = text.closest('label');
  const line = label?.parentElement?.childElementCount === 1 ? label.parentElement : label;
  const toolbar = line && !label?.control ? line.nextElementSibling : null;
  const box = toolbar?.matches('[role=toolbar]') ? toolbar.nextElementSibling : toolbar;
  const editors = (box ? fieldsIn(box) : []).filter((each) => kindOf(each) === 'editable' && isShown(each));
  return editors.length === 1 && !box?.querySelector('label') ? editors : [];
}

/** The frame whose body is the editor, as TinyMCE has it. */
export function editorFrameBeside(field: Element): Element | undefined {
  const after = boxAfter(field);
  const [frame, another] = after ? shownFramesIn(after) : [];
  return !another && (frame as HTMLIFrameElement | undefined)?.contentDocument?.body?.isContentEditable
    ? frame
    : undefined;
}
