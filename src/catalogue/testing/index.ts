// The operations of testing. They are no problems, as nothing is solved, but they have fields as those do.
import type { Operation } from "../parts/definition.js";
import { diffModels } from "./diff.js";
import { judge } from "./judge.js";
import { learnSystem } from "./learn.js";
import { checkLtl } from "./model-check.js";
import { testSystem } from "./run.js";
import { testSuite } from "./suite.js";

export const TESTING_OPERATIONS: readonly Operation[] = [
  learnSystem,
  testSystem,
  testSuite,
  judge,
  diffModels,
  checkLtl,
];
