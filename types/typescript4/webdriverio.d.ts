// WebdriverIO 7's types, such as Browser<'async'>, made from version 9's. They say how kraken-node's drivers act.
declare module 'webdriverio' {
  import type * as Current from 'webdriverio/build/index';
  export * from 'webdriverio/build/index';

  interface Finder {
    $(selector: Current.Selector): ChainablePromiseElement;
    $$(selector: Current.Selector): ChainablePromiseArray;
  }

  interface OldElementCommands {
    setValue(value: unknown, options?: { translateToUnicode?: boolean }): Promise<void>;
    addValue(value: unknown, options?: { translateToUnicode?: boolean }): Promise<void>;
    isDisplayedInViewport(): Promise<boolean>;
    keys(value: string | string[]): Promise<void>;
    pause(milliseconds?: number): Promise<void>;
    parentElement(): ChainablePromiseElement;
    nextElement(): ChainablePromiseElement;
    previousElement(): ChainablePromiseElement;
  }

  export type Browser<_Mode = 'async'> = Finder & Current.Browser;
  export type Element<_Mode = 'async'> = Finder & OldElementCommands & Current.Element;
  export type ElementArray = Element[];
  export type ChainablePromiseElement<_Element = unknown> = Promise<Element> & Element;
  export type ChainablePromiseArray<_Elements = unknown> = Promise<Element[]> &
    Record<number, ChainablePromiseElement>;
  export type RemoteOptions = Parameters<typeof Current.remote>[0];
  export function remote(options: RemoteOptions): Promise<Browser>;
}
