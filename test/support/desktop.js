import { once } from 'node:events';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { steps } from './project.js';
import { startPrompt } from './prompt.js';

/** A step that tells where an element is on the display. */
export const WHERE_STEP = steps(`When('I show where {string} is', async function (selector) {
  const place = await this.driver.execute((path) => {
    let [x, y, box, inner] = [screenX + (outerWidth - innerWidth) / 2, screenY + outerHeight - innerHeight - (outerWidth - innerWidth) / 2];
    for (const part of path.split(' >> ')) {
      const element = (inner ?? document).querySelector(part);
      box = element.getBoundingClientRect();
      [x, y, inner] = [x + box.left, y + box.top, element.contentDocument];
    }
    return [x + box.width / 2, y + box.height / 2].map(Math.round);
  }, selector);
  fs.writeFileSync('place.json', JSON.stringify(place));
});`);

/** `kraken open` on a virtual display, with a person's mouse and keyboard. */
export async function openOnDesktop(project, args) {
  const server = execa('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '2700x1000x24'], {
    reject: false,
  });
  const env = { DISPLAY: `:${String((await once(server.stdout, 'data'))[0]).trim()}` };
  const prompt = startPrompt(project, ['open', '--headed', ...args], env);
  onTestFinished(() => prompt.kill().finally(() => server.kill()));
  await prompt.next('is recorded');
  const input = (...words) => execa('xdotool', words.map(String), { env });
  const placeOf = async (user, selector) => {
    await prompt.type(`${user}: I show where "${selector}" is`, '✓ I show where');
    await prompt.type('undo', 'dropped I show where');
    return project.json('place.json');
  };
  return {
    ...prompt,
    env,
    input,
    placeOf,
    /** `options` are xdotool's, such as `--repeat 2`, and end with the button. */
    async click(user, selector, ...options) {
      await input(
        'mousemove',
        ...(await placeOf(user, selector)),
        'click',
        ...(options.length > 0 ? options : [1]),
      );
    },
    async drag([fromX, fromY], [toX, toY], beforeRelease) {
      await input('mousemove', fromX, fromY, 'mousedown', 1);
      for (const share of [0.1, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1])
        await input(
          'mousemove',
          Math.round(fromX + (toX - fromX) * share),
          Math.round(fromY + (toY - fromY) * share),
        );
      await beforeRelease?.();
      await input('mouseup', 1);
    },
  };
}
