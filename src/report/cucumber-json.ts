import type { Attachment } from '@cucumber/messages';
import { storedBase64 } from './attachments.js';
import type { Failure, ScenarioResult, StepResult, TestResult, UserResult } from './result-types.js';
import { looseFailuresOf } from './verdicts.js';

function idOf(name: string): string {
  return name.replaceAll(' ', '-').toLowerCase();
}

/** One user's result in the format of Cucumber's JSON formatter, with the pictures embedded. */
export function cucumberJson(
  { feature: { uri, document } }: TestResult,
  user: UserResult,
  runFolder: string,
): object[] {
  const { feature } = document;
  if (!feature) return [];
  const element = ({ pickle, line, steps }: ScenarioResult): object => ({
    id: `${idOf(feature.name)};${idOf(pickle.name)}`,
    type: 'scenario',
    keyword: 'Scenario',
    name: pickle.name,
    description: '',
    line,
    tags: pickle.tags.map(({ name }) => ({ name })),
    steps: steps
      .filter((step) => step.pickleStep ?? step.definition ?? step.failure)
      .map((step) => stepJson(step, runFolder)),
  });
  const looseElement = ({ line, message }: Failure): object => ({
    id: `${idOf(feature.name)};outside-any-step`,
    type: 'scenario',
    keyword: 'Scenario',
    name: 'Outside any step',
    description: '',
    line,
    tags: [],
    steps: [
      { keyword: 'After', hidden: true, result: { status: 'failed', duration: 0, error_message: message } },
    ],
  });
  const { keyword, name, description, location, tags } = feature;
  const tagList = tags.map((tag) => ({ name: tag.name, line: tag.location.line }));
  return [
    {
      id: idOf(name),
      uri,
      keyword,
      name,
      description,
      line: location.line,
      tags: tagList,
      elements: [...user.scenarios.map(element), ...looseFailuresOf(user).map(looseElement)],
    },
  ];
}

function stepJson(step: StepResult, runFolder: string): object {
  const { pickleStep, keyword, definition, status, start = 0, end = start, failure } = step;
  const picture = step.pictures.at(-1)?.path;
  const { docString, dataTable } = pickleStep?.argument ?? {};
  const stored = (path: string): string => storedBase64(runFolder, path);
  const embedding = ({ body, url, mediaType }: Attachment): object => ({
    data: url ? stored(url) : Buffer.from(body).toString('base64'),
    mime_type: mediaType,
  });
  const embeddings = [
    ...step.attachments.map(embedding),
    ...(picture ? [{ data: stored(picture), mime_type: 'image/png' }] : []),
  ];
  const stepArguments = [
    ...(docString ? [{ content: docString.content }] : []),
    ...(dataTable
      ? [{ rows: dataTable.rows.map(({ cells }) => ({ cells: cells.map(({ value }) => value) })) }]
      : []),
  ];
  return {
    keyword,
    ...(pickleStep ? { name: step.text, line: step.line, arguments: stepArguments } : { hidden: true }),
    match: definition && { location: `${definition.file}:${definition.line}` },
    result: {
      // The format has no status for an interruption, and a step that never ended must not look passed.
      status: status === 'interrupted' ? 'failed' : (status ?? 'skipped'),
      duration: Math.round((end - start) * 1e6),
      error_message: failure?.message,
    },
    embeddings: embeddings.length > 0 ? embeddings : undefined,
  };
}
