#!/usr/bin/env node
import { startEngineEarly } from "./engine.js";
import { exitOnSignals } from "./interrupt.js";

exitOnSignals();
await startEngineEarly();
await import("./program.js");
