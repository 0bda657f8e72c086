// A failed step ends its scenario, and the next one gets a clean browser. That takes up to two seconds, so the
// screen's large tables catch the failures that they expect, and go on. Those in test/steps let them happen.
import { steps } from './project.js';

const FILE = 'caught.ndjson';

/** The files with which a project notes the errors of the steps on these lines, and goes on. */
export const catchFailuresAt = (lines) => ({
  'features/web/catch-failures.js': steps(`let line;
    BeforeStep(({ gherkinDocument, pickleStep }) => {
      const all = gherkinDocument.feature.children.flatMap(({ scenario }) => scenario.steps);
      line = all.find(({ id }) => id === pickleStep.astNodeIds[0]).location.line;
    });
    require('@cucumber/cucumber').setDefinitionFunctionWrapper((code) => async function (...args) {
      try {
        return await code.apply(this, args);
      } catch (error) {
        if (!${JSON.stringify(lines)}.includes(line)) throw error;
        fs.appendFileSync('${FILE}', JSON.stringify({ line, message: error.message }) + '\\n');
      }
    });`),
});

export const caughtFailures = (project) =>
  project.has(FILE) ? project.read(FILE).trim().split('\n').map(JSON.parse) : [];
