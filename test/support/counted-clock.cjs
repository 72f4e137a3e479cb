// Loaded into a command and its workers by `onCountedClock`. Time passes only when a worker looks at the clock, so a
// time limit is an amount of work, and the same on every machine.
const { writeFileSync } = require("node:fs");

const isWorker = process.send !== undefined;
const MS_PER_LOOK = isWorker ? 400 : 0;
const ALARM_MS = 600_000;
const { COUNTED_CLOCK_ALARM: alarmFile } = process.env;

let time = 0;
performance.now = () => {
  time += MS_PER_LOOK;
  if (time === ALARM_MS && alarmFile) writeFileSync(alarmFile, "");
  return time;
};
