import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { quote } from '../../common/text/phrases.js';
import { openNotifications } from '../../screen/android/doubt.js';
import { forgetCrashes } from '../../screen/android/logcat.js';
import { appOf } from '../../screen/android/views.js';
import type { Actor, StepTopic } from '../step.js';

const toBackground = ({ driver }: Actor): Promise<unknown> =>
  driver.executeScript('mobile: backgroundApp', [{ seconds: -1 }]);
export const toForeground = ({ driver }: Actor): Promise<unknown> =>
  driver.executeScript('mobile: activateApp', [{ appId: appOf(driver) }]);

/** Appium hands the link to the device's shell and escapes only `&`, so all else that a shell reads is encoded. */
function shellSafeLink(link: string): string {
  const encode = (character: string): string =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
  if (!/^[a-z][\w+.-]*:/i.test(link))
    throw new StepError(`${quote(link)} is not a link. Write it like myapp://orders/7.`);
  return link.replace(/[^\w:/?#@&=+,.%~-]/gu, encode);
}

export async function openDeepLink({ driver }: Actor, link: string): Promise<void> {
  await driver.executeScript('mobile: deepLink', [{ url: shellSafeLink(link), package: appOf(driver) }]);
}

async function grant({ driver }: Actor, name: string): Promise<void> {
  const permission = name.includes('.')
    ? name
    : `android.permission.${name.toUpperCase().replaceAll(' ', '_')}`;
  if (!/^[\w.]+$/.test(permission))
    throw new StepError(
      `${quote(name)} is not a permission. Write it like "camera" or "android.permission.CAMERA".`,
    );
  await driver.executeScript('mobile: changePermissions', [
    { permissions: [permission], appPackage: appOf(driver), action: 'grant' },
  ]);
  // Appium passes over a permission that cannot be granted, and lists only Android's own.
  if (!permission.startsWith('android.')) return;
  const granted = (await driver.executeScript('mobile: getPermissions', [
    { type: 'granted', appPackage: appOf(driver) },
  ])) as string[];
  if (!granted.includes(permission))
    throw new StepError(`${permission} was not granted. Check that the app's manifest asks for it.`);
}

export const appSteps: StepTopic = {
  title: 'Android: the app and the device',
  platforms: ['mobile'],
  steps: [
    ...['landscape', 'portrait'].map((orientation) => ({
      pattern: `I rotate the device to ${orientation}`,
      about: `Turns the screen to ${orientation}.`,
      example: `I rotate the device to ${orientation}`,
      run: ({ driver }: Actor) => driver.setOrientation(orientation.toUpperCase()),
    })),
    {
      pattern: 'I send the app to the background',
      about: 'Goes to the home screen.',
      example: 'I send the app to the background',
      run: toBackground,
    },
    {
      pattern: 'I bring the app to the foreground',
      about: 'Returns to the app as it was.',
      example: 'I bring the app to the foreground',
      run: toForeground,
    },
    {
      pattern: 'I send the app to the background for {float} second(s)',
      about: 'Goes to the home screen, sleeps, and returns to the app.',
      example: 'I send the app to the background for 3 seconds',
      async run(actor, seconds: number) {
        await toBackground(actor);
        await actor.sleep(seconds * 1000);
        await toForeground(actor);
      },
    },
    {
      pattern: 'I relaunch the app',
      about: 'Stops the app and starts it again. Its data stays.',
      example: 'I relaunch the app',
      async run(actor) {
        await actor.driver.executeScript('mobile: terminateApp', [
          { appId: appOf(actor.driver), timeout: 5000 },
        ]);
        await forgetCrashes(actor.driver);
        await toForeground(actor);
      },
    },
    {
      pattern: 'I open the deep link {kraken-string}',
      about: 'Opens a link in the app.',
      example: 'I open the deep link "chat://rooms/17"',
      run: (actor, link: Json) => openDeepLink(actor, asText(link)),
    },
    {
      pattern: 'I open the notifications',
      about: 'Pulls down the shade. `I go back` closes it.',
      example: 'I open the notifications',
      run: ({ driver }) => openNotifications(driver),
    },
    {
      pattern: 'I grant the {kraken-string} permission',
      about: 'Grants the app a permission, by its short name or as `android.permission.CAMERA`.',
      example: 'I grant the "camera" permission',
      run: (actor, name: Json) => grant(actor, asText(name)),
    },
  ],
};
