import { StepError } from '../common/errors/step-errors.js';
import type { DeviceLease } from './device-lease.js';

export function leaseWithoutDevice(user: number): DeviceLease {
  return {
    info: { id: `user${user}-api`, model: 'API', _type: 'NoDevice' },
    open: () => Promise.reject(new StepError(`User ${user} is an @api user and has no device.`)),
    setNetwork: () =>
      Promise.reject(new StepError(`User ${user} is an @api user, whose network cannot be controlled.`)),
    close: () => Promise.resolve(),
    diagnose: () => Promise.resolve(undefined),
  };
}
