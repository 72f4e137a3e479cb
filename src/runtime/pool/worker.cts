// The program of a worker process. It runs the bundle of worker-loop.ts.
import bundles = require("../../package/bundles.cjs");

const { serve } = bundles.loadBundle("worker") as typeof import("./worker-loop.js");
void serve(JSON.parse(process.argv[2]));
