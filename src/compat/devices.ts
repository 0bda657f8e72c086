import { randomBytes } from 'node:crypto';

/** kraken-node's description of a device. */
export class Device {
  constructor(
    public id: string,
    public model: string,
  ) {}

  static generateRandomId(): string {
    return randomBytes(10).toString('hex');
  }

  toString(): string {
    return [this.id, this.model, this.constructor.name].join(';');
  }
}

/** Its figures are the fixed ones that kraken-node gave for every browser. */
export class WebDevice extends Device {
  static factoryCreate(): WebDevice {
    return new WebDevice(Device.generateRandomId(), 'Web');
  }

  screenSize(): { height: number; width: number } {
    return { height: 0, width: 0 };
  }

  sdkVersion(): number {
    return 1;
  }

  orientation(): number {
    return 0;
  }
}
