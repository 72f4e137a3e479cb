// The one module that knows where the package lies. It stays out of the bundles, so its own place is always the same,
// and it is CommonJS, which both kinds of module can load.
import path = require("node:path");

/** The full name of a file of this package, such as `dist/workbench/index.html`. */
function packageFile(name: string): string {
  return path.join(__dirname, "../../..", name);
}

export = { packageFile };
