// Steps for @web users. Every file under features/web/ is loaded.
import { pathToFileURL } from 'node:url';
import { Given, When } from 'kraken-e2e';

Given('I open the example page', async function () {
  await this.driver.url(pathToFileURL('features/example.html').href);
});

When('I tell user {int} the meeting code', async function (user) {
  const status = await this.driver.$('#status').getText();
  await this.signals.send(user, `code ${status.replace(/\D/g, '')}`);
});
