import { Arg, Ctx, InputType, Int, ObjectType, Query, Resolver } from "type-graphql";
import type * as requests from "../../runtime/requests.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import { DecompositionInput } from "../types/decomposition.js";
import { MinimalDfaInput, SeparatingDfaInput } from "../types/dfa.js";
import { optional, required } from "../types/fields.js";
import { IdentificationInput } from "../types/identification.js";
import { Claim, Status } from "../types/solving.js";
import { HomingInput, ResetWordInput } from "../types/words.js";

@InputType({ description: "Any one problem: give exactly one field." })
export class ProblemInput implements requests.ProblemInput {
  @optional(ResetWordInput, "A shortest reset word.")
  resetWord?: ResetWordInput | null;

  @optional(HomingInput, "A shortest homing sequence.")
  homingSequence?: HomingInput | null;

  @optional(HomingInput, "A shortest word whose outputs tell which state the machine was in at first.")
  distinguishingSequence?: HomingInput | null;

  @optional(HomingInput, "A decision tree of least height that tells which state the machine has reached.")
  adaptiveHomingSequence?: HomingInput | null;

  @optional(HomingInput, "A decision tree of least height that tells which state the machine was in at first.")
  adaptiveDistinguishingSequence?: HomingInput | null;

  @optional(MinimalDfaInput, "A smallest DFA.")
  minimalDfa?: MinimalDfaInput | null;

  @optional(SeparatingDfaInput, "A smallest DFA for a three-valued automaton.")
  separatingDfa?: SeparatingDfaInput | null;

  @optional(IdentificationInput, "A smallest machine for scenarios and formulas.")
  identifyFsm?: IdentificationInput | null;

  @optional(DecompositionInput, "A decomposition into small DFAs.")
  decomposeDfa?: DecompositionInput | null;
}

@ObjectType({ description: "The checker's verdict on a certificate." })
class CertificateCheck implements requests.CertificateCheck {
  @required(Boolean, "Whether the document proves all that it claims.")
  valid!: boolean;

  @required([Claim], "What it proves; empty when it is not valid.")
  proves!: requests.Claim[];

  @optional(String, "Why it is not valid.")
  reason!: string | null;

  @optional(
    String,
    "The field of ProblemInput that it is about. This and the fields below are null unless it is valid.",
  )
  problem!: requests.CertificateCheck["problem"];

  @optional(Status, "What it claims; never UNKNOWN.")
  claim!: requests.CertificateCheck["claim"];

  @optional(Int, "The length, height or number of states of its witness, if it has one.")
  value!: number | null;

  @optional(Int, "The problem's maxLength or maxStates, if it has one. INFEASIBLE then holds only up to it.")
  bound!: number | null;

  @optional(String, "The problem, the claim and the bound in one sentence, for a person to read.")
  summary!: string | null;
}

@Resolver()
export class CertificateResolver {
  @Query(() => CertificateCheck, { description: "Checks a certificate without any solver." })
  async checkCertificate(
    @Arg("document", () => String, { description: "The certificate's JSON text." }) document: string,
    @Arg("problem", () => ProblemInput, { nullable: true, description: "The problem that it must be about." })
    problem: ProblemInput | null | undefined,
    @Ctx() context: Context,
  ): Promise<CertificateCheck> {
    return context.engine.checkCertificate(document, problem ? await resolveIds(context, problem) : undefined, context);
  }
}
