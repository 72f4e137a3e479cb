// The library. A function takes the input of the GraphQL field of its name, and gives the same result.
/// <reference lib="es2022" preserve="true" />
export * from "./library/diff.js";
export * from "./library/files.js";
export * from "./library/learning.js";
export * from "./library/problems.js";
export * from "./library/solvers.js";
export * from "./library/systems.js";
export * from "./library/testing.js";
export * from "./library/types/diff.js";
export * from "./library/types/files.js";
export * from "./library/types/learning.js";
export * from "./library/types/problems.js";
export * from "./library/types/results.js";
export * from "./library/types/solvers.js";
export * from "./library/types/testing.js";
export { CertomataError, type ErrorCode } from "./model/errors.js";
