import { type DestinationStream, type Logger, pino } from "pino";
import type { Configuration } from "../runtime/configuration/index.js";

export function openLog({ logLevel }: Configuration, destination: DestinationStream): Logger {
  const formatters = { level: (level: string): object => ({ level }) };
  return pino({ level: logLevel, formatters, timestamp: pino.stdTimeFunctions.isoTime }, destination);
}
