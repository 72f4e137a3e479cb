// It needs the registry and takes a while, so `npm run test:install` runs it, and `npm test` does not.
import { ROOT, testGlobalInstall } from "./installing.js";

// Every install from git builds a tarball in the same way, and only the global one needs help with that.
testGlobalInstall("a git URL", `git+${ROOT.href.slice(0, -1)}`);
