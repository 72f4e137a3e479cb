import "reflect-metadata";
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from "graphql";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { meterFields } from "./large/meter-fields.js";
import { pageLists } from "./paging.js";
import { AutomatonResolver } from "./resolvers/automata.js";
import { BackendResolver } from "./resolvers/backends.js";
import { CertificateResolver } from "./resolvers/certificates.js";
import { ComparisonResolver } from "./resolvers/comparison.js";
import { DiffResolver } from "./resolvers/diff.js";
import { FileResolver } from "./resolvers/files.js";
import { FormulaResolver } from "./resolvers/formulas.js";
import { GenerateResolver } from "./resolvers/generate.js";
import { JobResolver } from "./resolvers/jobs.js";
import { LearningResolver } from "./resolvers/learning.js";
import { LtlResolver } from "./resolvers/ltl.js";
import { ProblemResolver } from "./resolvers/problems.js";
import { SampleResolver } from "./resolvers/samples.js";
import { STORE_RESOLVERS } from "./resolvers/store.js";
import { SuiteResolver } from "./resolvers/suites.js";
import { ResponseResolver, VerdictResolver } from "./resolvers/testing.js";
import { ErrorExtensions } from "./types/errors.js";

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      BackendResolver,
      AutomatonResolver,
      SampleResolver,
      FileResolver,
      GenerateResolver,
      ProblemResolver,
      CertificateResolver,
      LtlResolver,
      SuiteResolver,
      VerdictResolver,
      DiffResolver,
      LearningResolver,
      ResponseResolver,
      JobResolver,
      FormulaResolver,
      ComparisonResolver,
      ...STORE_RESOLVERS,
    ],
    orphanedTypes: [ErrorExtensions],
    // type-graphql demands one, though every subscription brings its own source of events.
    pubSub: {} as PubSub,
  });
  // type-graphql has no way to describe a root type.
  Object.assign(schema.getQueryType() ?? {}, { description: "Questions about automata. None changes the server." });
  Object.assign(schema.getMutationType() ?? {}, { description: "Changes to the store and its jobs." });
  Object.assign(schema.getSubscriptionType() ?? {}, { description: "Events, over graphql-ws at /graphql." });
  pageLists(schema);
  meterFields(schema);
  return schema;
}

/** The content of schema/schema.graphql. */
export function schemaText(): string {
  return `# Written by \`npm run schema\`.\n\n${printSchema(lexicographicSortSchema(createSchema()))}\n`;
}
