import { StepError } from '../errors/step-errors.js';
import type { Seat } from './device.js';

export function seatWithoutDevice(user: number): Seat {
  return {
    info: { id: `user${user}-api`, model: 'API', _type: 'NoDevice' },
    open: () => Promise.reject(new StepError(`User ${user} is an @api user and has no device.`)),
    close: () => Promise.resolve(),
    diagnose: () => Promise.resolve(undefined),
  };
}
