import { When } from 'kraken-e2e';

When('I introduce myself as {kraken-string}', async function (name: string): Promise<void> {
  await this.driver.$('#name').setValue(name);
});

When('I say {kraken-string}', async function (text: string): Promise<void> {
  await this.driver.$('#message').setValue(text);
  await this.driver.$('#send').click();
});
