#!/usr/bin/env node
import { startEngineEarly } from "./engine.js";
import { exitOnSignals } from "./io/interrupt.js";

exitOnSignals();
void startEngineEarly().then(() => import("./program.js"));
