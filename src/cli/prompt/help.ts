/** `isInRun`: the test can go on afterwards. */
export function helpText(isInRun: boolean, isRecording: boolean): string {
  const rows = [
    [
      '1: I click "Send"',
      'A step for user 1. Also 1,2: or all:. Without that, for the same users as before.',
    ],
    ['look 2', 'What user 2 sees, by the names that steps take.'],
    ['picture 2 [file]', "Saves user 2's screen."],
    ['script', 'The feature so far.'],
    ['undo', 'Drops the last step from it. The app stays as it is.'],
    ['save chat', 'Writes features/chat.feature. With --force, over one that is there.'],
    ...(isRecording
      ? [
          ['yes', 'Adds the checks that were offered.'],
          ['Alt-click', 'In a browser: adds a check of what is there.'],
        ]
      : []),
    ...(isInRun ? [['continue', 'Lets the test go on. So does an empty line.']] : []),
    ['quit', isInRun ? 'Stops the run.' : 'Closes the browsers.'],
    ['Tab', 'Completes a step, and after a quote a name on the screen.'],
    ['Ctrl-C', 'Cancels a step.'],
  ];
  return rows.map(([command = '', about]) => `  ${command.padEnd(19)}${about}`).join('\n');
}
