import { scenariosIn } from '../../../plan/scenarios-in.js';
import type { Pass } from './pass.js';

/** Numbers the scenarios of a file, and an outline's rows through a column of their own. */
export const number: Pass = (feature) => {
  for (const [index, scenario] of scenariosIn(feature).entries()) {
    const tables = scenario.examples.filter(({ tableHeader }) => tableHeader);
    const taken = JSON.stringify(scenario);
    let column = 'num';
    // The column must not capture another's placeholder, nor a property.
    while (taken.includes(`<${column}>`) || taken.includes(`"value":"${column}"`)) column += '_';
    let row = 0;
    for (const { tableHeader, tableBody, location } of tables) {
      if (tableHeader) tableHeader.cells = [{ location, value: column }, ...tableHeader.cells];
      for (const each of tableBody) each.cells = [{ location, value: String(++row) }, ...each.cells];
    }
    scenario.name = `${index + 1}.${tables.length > 0 ? `<${column}>` : ''} ${scenario.name}`.trim();
  }
};
