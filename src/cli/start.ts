// What the command does first: its worker starts while the commands load.
import { startEngineEarly } from "./engine.js";
import { exitOnSignals } from "./io/interrupt.js";

exitOnSignals();
void startEngineEarly().then(() => import("./program.js"));
