// Cucumber's public API feeds formatters only from a run of its own. These internals let them read a log.
import formatters = require('@cucumber/cucumber/lib/api/formatters');
import descriptors = require('@cucumber/cucumber/lib/configuration/split_format_descriptor');
import implementations = require('@cucumber/cucumber/lib/formatter/resolve_implementation');
import plugins = require('@cucumber/cucumber/lib/plugin/index');

export = {
  initializeFormatters: formatters.initializeFormatters,
  splitFormatDescriptor: descriptors.splitFormatDescriptor,
  resolveImplementation: implementations.resolveImplementation,
  PluginManager: plugins.PluginManager,
};
