// What the pages around a frame do to it. The frame cannot see that, so Node brings it along with each question.
import type { Box } from '../boxes.js';

/** In the frame's own coordinates. */
export interface Surroundings {
  /** The part of the frame that can be brought into view, if that is not all of it. */
  part?: Box;
  /** Opaque things that stay over it. */
  covers?: { box: Box; by: string }[];
}

let current: Surroundings = {};

export const surroundings = (): Surroundings => current;

export function surroundedBy<T>(given: Surroundings, look: () => T): T {
  current = given;
  try {
    return look();
  } finally {
    current = {};
  }
}
