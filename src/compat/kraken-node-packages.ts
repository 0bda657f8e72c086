/** What installing kraken-node 1.0.24 put at the top of node_modules, where a project could require it. */
const PACKAGES = `
  @colors/colors@1.5.0 @cucumber/create-meta@4.0.0 @cucumber/cucumber-expressions@12.0.1
  @cucumber/gherkin@18.0.0 @cucumber/gherkin-streams@1.0.0 @cucumber/html-formatter@13.0.0
  @cucumber/message-streams@1.0.0 @cucumber/messages@15.0.0 @cucumber/query@9.0.2
  @cucumber/tag-expressions@3.0.1 @protobufjs/aspromise@1.1.2 @protobufjs/base64@1.1.2
  @protobufjs/codegen@2.0.5 @protobufjs/eventemitter@1.1.1 @protobufjs/fetch@1.1.1 @protobufjs/float@1.0.2
  @protobufjs/inquire@1.1.2 @protobufjs/path@1.1.2 @protobufjs/pool@1.1.0 @protobufjs/utf8@1.1.2
  @sindresorhus/is@4.6.0 @szmarczak/http-timer@4.0.6 @teppeis/multimaps@2.0.0 @wdio/config@7.40.0
  @wdio/logger@7.26.0 @wdio/protocols@7.27.0 @wdio/repl@7.40.0 @wdio/types@7.40.0 @wdio/utils@7.40.0
  agent-base@6.0.2 ansi-regex@5.0.1 ansi-styles@4.3.0 any-promise@1.3.0 archiver@5.3.2 archiver-utils@2.1.0
  arg@4.1.3 aria-query@5.3.2 assert-plus@1.0.0 assertion-error-formatter@3.0.0 async@3.2.6
  balanced-match@1.0.2 base64-js@1.5.1 becke-ch--regex--s0-0-v1--base--pl--lib@1.4.0 bl@4.1.0 bluebird@3.7.2
  brace-expansion@1.1.22 buffer@5.7.1 buffer-crc32@0.2.13 buffer-from@1.1.2 cacheable-lookup@5.0.4
  cacheable-request@7.0.4 capital-case@1.0.4 chalk@4.1.2 chownr@1.1.4 chrome-launcher@0.15.2 cli-table3@0.6.5
  clone-response@1.0.3 color-convert@2.0.1 color-name@1.1.4 colors@1.4.0 commander@7.2.0
  compress-commons@4.1.2 concat-map@0.0.1 core-util-is@1.0.2 crc-32@1.2.2 crc32-stream@4.0.3
  create-require@1.1.1 cross-fetch@3.1.5 css-shorthand-properties@1.1.2 css-value@0.0.1 d@1.0.2 debug@4.4.3
  decompress-response@6.0.0 deepmerge@4.3.1 defer-to-connect@2.0.1 devtools@7.40.0
  devtools-protocol@0.0.1260888 diff@4.0.4 duration@0.2.2 durations@3.4.2 edge-paths@2.2.1 ejs@3.1.10
  emoji-regex@8.0.0 end-of-stream@1.4.5 error-stack-parser@2.1.4 es-errors@1.3.0 es5-ext@0.10.64
  es6-iterator@2.0.3 es6-symbol@3.1.4 escape-string-regexp@1.0.5 esniff@2.0.1 event-emitter@0.3.7 ext@1.7.0
  extract-zip@2.0.1 extsprintf@1.4.1 fast-deep-equal@2.0.1 fd-slicer@1.1.0 figures@3.2.0 filelist@1.0.6
  find-up@4.1.0 fs-constants@1.0.0 fs.realpath@1.0.0 function-bind@1.1.2 get-stream@5.2.0 glob@7.2.3
  got@11.8.6 graceful-fs@4.2.12 grapheme-splitter@1.0.4 has-flag@4.0.0 hasown@2.0.4
  http-cache-semantics@4.3.0 http2-wrapper@1.0.3 https-proxy-agent@5.0.1 ieee754@1.2.1 indent-string@4.0.0
  inflight@1.0.6 inherits@2.0.4 is-core-module@2.19.0 is-docker@2.2.1 is-fullwidth-code-point@3.0.0
  is-generator@1.0.3 is-stream@2.0.1 is-wsl@2.2.0 isarray@1.0.0 isexe@2.0.0 jake@10.9.4 json-buffer@3.0.1
  jsonfile@6.2.1 keyv@4.5.4 knuth-shuffle-seeded@1.0.6 ky@0.30.0 lazystream@1.0.1 lighthouse-logger@1.4.2
  locate-path@5.0.0 lodash@4.18.1 lodash.clonedeep@4.5.0 lodash.defaults@4.2.0 lodash.difference@4.5.0
  lodash.flatten@4.4.0 lodash.isobject@3.0.2 lodash.isplainobject@4.0.6 lodash.merge@4.6.2 lodash.union@4.6.0
  lodash.zip@4.2.0 loglevel@1.9.2 loglevel-plugin-prefix@0.8.4 long@4.0.0 lower-case@2.0.2
  lowercase-keys@2.0.0 make-error@1.3.6 marky@1.3.0 mimic-response@1.0.1 minimatch@3.1.5 mkdirp-classic@0.5.3
  ms@2.1.3 mz@2.7.0 next-tick@1.1.0 no-case@3.0.4 normalize-path@3.0.0 normalize-url@6.1.0
  object-assign@4.1.1 once@1.4.0 p-cancelable@2.1.1 p-iteration@1.1.8 p-limit@2.3.0 p-locate@4.1.0
  p-try@2.2.0 pad-right@0.2.2 path-exists@4.0.0 path-is-absolute@1.0.1 path-parse@1.0.7 pend@1.2.0
  picocolors@1.1.1 pkg-dir@4.2.0 portfinder@1.0.38 process-nextick-args@2.0.1 progress@2.0.3
  protobufjs@6.11.6 proxy-from-env@1.1.0 pump@3.0.4 puppeteer-core@13.7.0 query-selector-shadow-dom@1.0.1
  quick-lru@5.1.1 readable-stream@3.6.2 readdir-glob@1.1.3 repeat-string@1.6.1 resolve@1.22.14
  resolve-alpn@1.2.1 resolve-from@5.0.0 resolve-pkg@2.0.0 responselike@2.0.1 resq@1.11.0 rgb2hex@0.2.5
  rimraf@3.0.2 safe-buffer@5.2.1 seed-random@2.2.0 serialize-error@8.1.0 source-map@0.6.1
  source-map-support@0.5.21 stack-chain@2.0.0 stack-generator@2.0.10 stackframe@1.3.4 stacktrace-gps@3.1.2
  stacktrace-js@2.0.2 string_decoder@1.4.0 string-argv@0.3.2 string-width@4.2.3 strip-ansi@6.0.1
  supports-color@7.2.0 supports-preserve-symlinks-flag@1.0.0 tar-fs@2.1.1 tar-stream@2.2.0 thenify@3.3.1
  thenify-all@1.6.0 through@2.3.8 tmp@0.2.7 tr46@0.0.3 ts-node@9.1.1 tslib@2.9.1 type@2.7.3 type-fest@0.20.2
  typescript@4.9.5 ua-parser-js@1.0.42 unbzip2-stream@1.4.3 undici-types@8.9.0 universalify@2.0.1
  upper-case-first@2.0.2 util-arity@1.1.0 util-deprecate@1.0.2 uuid@8.3.2 verror@1.10.1 webdriver@7.40.0
  webidl-conversions@3.0.1 whatwg-url@5.0.0 which@2.0.2 wrappy@1.0.2 ws@8.5.0 yauzl@2.10.0 yn@3.1.1
  zip-stream@4.1.1`;

/** By a package's name, its name and version. */
export const KRAKEN_NODE_PACKAGES: Record<string, string> = Object.fromEntries(
  PACKAGES.trim()
    .split(/\s+/)
    .map((each) => [each.slice(0, each.lastIndexOf('@')), each]),
);
