import { rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Arg, Ctx, Int, ObjectType, Query, Resolver } from "type-graphql";
import { CERTIFICATE_ROUTE } from "../../jobs/solve-and-keep.js";
import { badInput, CertomataError, quote } from "../../model/errors.js";
import type * as results from "../../model/results.js";
import { fullDisk, meansFullDisk } from "../../runtime/disk.js";
import { contentOfFile } from "../../store/content.js";
import { findDocument } from "../../store/documents.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { AS_DOWNLOAD, offerDownload } from "../downloads.js";
import { optional, required } from "../types/fields.js";
import { ProblemInput } from "../types/problems.js";
import { Claim, PROVED_LOWER_BOUND, Status } from "../types/solving.js";
import { SuiteProblem } from "../types/testing.js";

@ObjectType({ description: "The checker's verdict on a certificate." })
class CertificateCheck implements results.CertificateCheck {
  @required(Boolean, "Whether the document proves all that it claims.")
  valid!: boolean;

  @required([Claim], "What it proves; empty when it is not valid.")
  proves!: results.Claim[];

  @optional(String, "Why it is not valid.")
  reason!: string | null;

  @optional(
    String,
    "The field of ProblemInput that it is about, or testSuite. This and the fields below are null unless it is valid.",
  )
  problem!: results.CertificateCheck["problem"];

  @optional(Status, "What it claims; UNKNOWN where it proves only a lower bound.")
  claim!: results.CertificateCheck["claim"];

  @optional(Int, "The length, height, states or steps of its witness, if it has one.")
  value!: number | null;

  @optional(Int, PROVED_LOWER_BOUND)
  lowerBound?: number | null;

  @optional(Int, "The problem's maxLength or maxStates, if it has one. INFEASIBLE then holds only up to it.")
  bound!: number | null;

  @optional(String, "The problem, the claim and the bound in one sentence, for a person to read.")
  summary!: string | null;
}

@ObjectType({
  description: "A formula that a certificate refutes, with the refutation, for checkers that are not ours.",
})
class Refutation {
  @required(String, "The encoding, and the bound or the sizes.")
  name!: string;

  @required(String, `The formula in DIMACS. ${AS_DOWNLOAD}`)
  cnfUrl!: string;

  @required(String, `The refutation in textual LRAT. ${AS_DOWNLOAD}`)
  lratUrl!: string;
}

async function copyStored({ store }: Context, url: string, file: string): Promise<{ file: string }> {
  const stored = url.startsWith(CERTIFICATE_ROUTE) && (await findDocument(store, url.slice(CERTIFICATE_ROUTE.length)));
  if (!stored) throw new CertomataError("NOT_FOUND", `there is no certificate at ${quote(url)}`, { field: "url" });
  await writeFile(file, stored.pieces()).catch((error) => {
    throw meansFullDisk(error) ? fullDisk("the certificate") : error;
  });
  return { file };
}

@Resolver()
export class CertificateResolver {
  @Query(() => CertificateCheck, { description: "Checks a certificate without any solver." })
  async checkCertificate(
    @Arg("document", () => String, { description: "The certificate's JSON text." }) document: string,
    @Arg("problem", () => ProblemInput, { nullable: true, description: "The problem that it must be about." })
    problem: ProblemInput | null | undefined,
    @Arg("testSuite", () => SuiteProblem, { nullable: true, description: "In place of `problem`, for a suite." })
    testSuite: SuiteProblem | null | undefined,
    @Ctx() context: Context,
  ): Promise<CertificateCheck> {
    return context.engine.run(
      "checkCertificate",
      {
        document,
        // The independent check of a large proof would outlast the time limit of a query.
        trustsSearchKernels: true,
        problem: problem && (await resolveIds(context, problem)),
        testSuite: testSuite && (await resolveIds(context, testSuite, "testSuite")),
      },
      context,
    );
  }

  @Query(() => [Refutation], {
    description:
      "The SAT refutations in a valid certificate. The method SAT gives such proofs; the searches have their own.",
  })
  async extractRefutations(
    @Arg("document", () => String, { nullable: true, description: "The certificate's JSON text." })
    text: string | null | undefined,
    @Arg("url", () => String, { nullable: true, description: "In its place, a Certificate's url on this server." })
    url: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<Refutation[]> {
    if (((text ?? null) === null) === ((url ?? null) === null)) throw badInput("give exactly one of document and url");
    const folder = context.engine.scratch.newPath();
    const offer = async (name: string, format: string): Promise<string> => {
      const file = join(folder, `${name}.${format}`);
      return offerDownload(context, contentOfFile(file, (await stat(file)).size), name, format);
    };
    try {
      const document = text ?? (await copyStored(context, url ?? "", `${folder}.json`));
      const { valid, reason, refutations } = await context.engine.run(
        "extractRefutations",
        { document, folder, trustsSearchKernels: true },
        context,
      );
      if (!valid) throw badInput(`the certificate is not valid: ${reason}`);
      const offered: Refutation[] = [];
      for (const name of refutations)
        offered.push({ name, cnfUrl: await offer(name, "cnf"), lratUrl: await offer(name, "lrat") });
      return offered;
    } finally {
      for (const each of [folder, `${folder}.json`]) await rm(each, { force: true, recursive: true });
    }
  }
}
