import type { Pickle } from '@cucumber/messages';
import { isCrowdTag } from './user-tags.js';

/** `<@user>` stands for the user's number. No property or column is likely to have this name. */
export const OWN_NUMBER = '@user';

/** One member's copy of a crowd's scenario, with ids and a user tag of its own. */
export function asMember(pickle: Pickle, user: number): Pickle {
  return {
    ...pickle,
    id: `${pickle.id}@${user}`,
    tags: pickle.tags.map((tag) => (isCrowdTag(tag.name) ? { ...tag, name: `@user${user}` } : tag)),
    steps: pickle.steps.map((step) => ({ ...step, id: `${step.id}@${user}` })),
  };
}

export function isMember({ id }: Pickle): boolean {
  return /@\d+$/.test(id);
}
