import type { DevTools } from '../../common/devtools.js';
import type { Credentials } from './credentials.js';
import { HttpLogin } from './http-login.js';

/** What steps can do with a Chromium browser whose DevTools socket is within reach, and WebDriver cannot. */
export class ChromiumControls {
  #login: HttpLogin | undefined;

  constructor(
    private readonly devtools: DevTools,
    private readonly devtoolsUrl: string,
    private readonly baseUrl: string | undefined,
  ) {}

  async titlesOf(tabs: string[]): Promise<string[]> {
    const { targetInfos } = await this.devtools.send<{ targetInfos: { targetId: string; title: string }[] }>(
      'Target.getTargets',
    );
    return tabs.map((tab) => targetInfos.find(({ targetId }) => targetId === tab)?.title ?? '');
  }

  /** From now on, the app's HTTP challenges get these credentials. */
  async answerChallenges(credentials: Credentials): Promise<void> {
    if (this.#login) this.#login.credentials = credentials;
    else this.#login = await HttpLogin.start(this.devtoolsUrl, this.baseUrl, credentials);
  }

  close(): void {
    this.#login?.close();
  }
}
