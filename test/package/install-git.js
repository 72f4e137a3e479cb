// It needs the registry and takes a while, so `npm run test:install` runs it, and `npm test` does not.
import { ROOT, testInstalls } from "./installing.js";

testInstalls("a git URL", `git+${ROOT.href.slice(0, -1)}`);
