import { withSynonyms, type StepTopic } from './step.js';

export const connectionSteps: StepTopic = {
  title: 'Network: offline and online',
  platforms: ['web', 'mobile'],
  steps: [
    {
      pattern: 'I go offline',
      about:
        "Cuts this user's open connections, makes new ones fail, and tells the page. A phone turns off its Wi-Fi and mobile data. See [The network](network.md).",
      example: 'I go offline',
      run: ({ network }) => network.goOffline(),
    },
    {
      pattern: 'I go online',
      about: 'Lets new connections work again, and tells the page.',
      example: 'I go online',
      run: ({ network }) => network.goOnline(),
    },
    {
      pattern: 'I restore my network',
      about: 'Undoes every network step, as the end of the scenario does.',
      example: 'I restore my network',
      run: ({ network }) => network.restore(),
    },
  ],
};

export const trafficSteps: StepTopic = {
  title: 'Network: traffic',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I drop my connections',
      about: 'Cuts the open connections once. New ones work, and the page stays online.',
      example: 'I drop my connections',
      run: ({ network }) => network.dropConnections(),
    },
    {
      pattern: 'I hold my network traffic',
      about: 'Lets nothing pass and nothing close, either way. The page is not told.',
      example: 'I hold my network traffic',
      run: ({ network }) => network.hold(),
    },
    ...(['incoming', 'outgoing'] as const).flatMap((direction) =>
      withSynonyms(
        {
          pattern: `I hold my ${direction} network traffic`,
          about: `Holds only what this user ${direction === 'incoming' ? 'receives' : 'sends'}.`,
          example: `I hold my ${direction} network traffic`,
          run: ({ network }) => network.hold(direction),
        },
        `I hold my ${direction} traffic`,
      ),
    ),
    {
      pattern: 'I release my network traffic',
      about: 'Ends the hold. All that was held arrives, in order.',
      example: 'I release my network traffic',
      run: ({ network }) => network.release(),
    },
    {
      pattern: 'I delay my network traffic by {int} ms',
      about: 'Delays the traffic each way, on open connections too.',
      example: 'I delay my network traffic by 300 ms',
      run: ({ network }, milliseconds: number) => network.delay(milliseconds),
    },
    {
      pattern: 'I limit my bandwidth to {int} kbit\\/s',
      about: "Limits each direction, for all of this user's connections together.",
      example: 'I limit my bandwidth to 400 kbit/s',
      run: ({ network }, kilobits: number) => network.limitBandwidth(kilobits),
    },
  ],
};
