import type { Target } from '../../screen/locator.js';
import { drag } from '../../screen/web/drag.js';
import { scrollUntilShown } from '../../screen/web/scroll-through.js';
import { pointAt } from '../screen/actions.js';
import { withSynonyms, type StepTopic } from '../step.js';
import { webScreenOf } from './web-screen-of.js';

export const pointerSteps: StepTopic = {
  title: 'Web: the mouse',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I click the {spot} on the first item of {element} element',
      about: 'Clicks inside the first match of a list.',
      example: 'I click the "Open" on the first item of ".order" element',
      run: (actor, target: Target, list: Target) =>
        pointAt(actor, {
          ...target,
          scopes: [...list.scopes, { kind: 'first', locator: list.locator }, ...target.scopes],
        }),
    },
    {
      pattern: 'I double-click {spot}',
      about: 'Clicks an element twice in quick succession.',
      example: 'I double-click "report.pdf"',
      run: (actor, target: Target) => pointAt(actor, target, 'double-click'),
    },
    {
      pattern: 'I right-click {spot}',
      about: 'Clicks with the right button, as for a context menu.',
      example: 'I right-click "report.pdf"',
      run: (actor, target: Target) => pointAt(actor, target, 'right-click'),
    },
    {
      pattern: 'I hover over {spot}',
      about: 'Moves the pointer onto an element.',
      example: 'I hover over "Account"',
      run: (actor, target: Target) => pointAt(actor, target, 'hover'),
    },
    ...withSynonyms(
      {
        pattern: 'I drag {spot} onto {spot}',
        about:
          'Drags in one gesture, with the button held. Between two positions in a canvas, it draws a line.',
        example: 'I drag "Buy milk" onto "Done"',
        run: (actor, from: Target, to: Target) => drag(webScreenOf(actor), from, to),
      },
      'I drag {spot} element and drop over {spot} element',
    ),
    {
      pattern: 'I infinitely scroll to the {element} element',
      about: 'Scrolls view by view, through all that loads, until the element is shown.',
      example: 'I infinitely scroll to the "Message 500" element',
      run: (actor, target: Target) => scrollUntilShown(webScreenOf(actor), target),
    },
  ],
};
