import type { Browser } from 'webdriverio';

/** Moves a headed window to its own part of the screen. Its size stays, since that could change a verdict. */
export async function tileWindow(driver: Browser, position: number, total: number): Promise<void> {
  const [screenWidth = 0, screenHeight = 0, width = 0, height = 0] = await driver.execute(() => [
    screen.availWidth,
    screen.availHeight,
    outerWidth,
    outerHeight,
  ]);
  const columns = Math.min(total, Math.max(Math.floor(screenWidth / width), Math.ceil(Math.sqrt(total))));
  const rows = Math.ceil(total / columns);
  // Where they do not fit they overlap evenly, so that some of each shows.
  const offset = (index: number, count: number, size: number, room: number): number =>
    Math.round(index * Math.min(size, Math.max(0, room - size) / Math.max(1, count - 1)));
  await driver.setWindowRect(
    offset(position % columns, columns, width, screenWidth),
    offset(Math.floor(position / columns), rows, height, screenHeight),
    null,
    null,
  );
}
