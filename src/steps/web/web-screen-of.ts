import type { WebScreen } from '../../screen/web/web-screen.js';
import type { Actor } from '../step.js';

/** For steps that only `@web` users have. */
export const webScreenOf = ({ screen }: Actor): WebScreen => screen as WebScreen;
