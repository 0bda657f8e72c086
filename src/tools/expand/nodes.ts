import type { Feature, FeatureChild, Location, Scenario, Step, TableRow, Tag } from '@cucumber/messages';
import type { Wording } from '../../plan/placeholders.js';

// The nodes made here are only printed, so they need no ids. Their locations keep comments in place.

export function stepNode(keyword: string, { text, argument }: Wording, location: Location): Step {
  const { docString, dataTable } = argument ?? {};
  return {
    id: '',
    location,
    keyword,
    text,
    docString: docString && { ...docString, location, delimiter: '"""' },
    dataTable: dataTable && {
      location,
      rows: dataTable.rows.map(({ cells }) =>
        rowNode(
          cells.map(({ value }) => value),
          location,
        ),
      ),
    },
  };
}

export function rowNode(values: readonly string[], location: Location): TableRow {
  return { id: '', location, cells: values.map((value) => ({ location, value })) };
}

export function tagNode(name: string, location: Location): Tag {
  return { id: '', location, name };
}

export function childrenOf(feature: Feature): FeatureChild[] {
  return feature.children.flatMap((child) => [child, ...(child.rule?.children ?? [])]);
}

/** Puts none, one or several scenarios in the place of each. */
export function replaceScenarios(feature: Feature, replace: (scenario: Scenario) => Scenario[]): void {
  for (const parent of [feature, ...feature.children.flatMap(({ rule }) => rule ?? [])]) {
    parent.children = parent.children.flatMap((child): FeatureChild | FeatureChild[] =>
      child.scenario ? replace(child.scenario).map((scenario) => ({ scenario })) : child,
    );
  }
}
