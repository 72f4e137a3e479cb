import * as certomata from "certomata";
import { expect, test, vi } from "vitest";
import declareTests from "./breaker.cjs";

declareTests({ test, expect, clock: vi, certomata });
