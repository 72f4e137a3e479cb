import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from "type-graphql";
import { CERTIFICATE_ROUTE } from "../../jobs/solve-and-keep.js";
import { textOf } from "../../store/content.js";
import { findDocument } from "../../store/documents.js";
import { resolveId } from "../../store/resolve-ids.js";
import { DEFAULT_PAGE, find, list, remove, save } from "../../store/saved.js";
import type { Context } from "../context.js";
import { Automaton, AutomatonInput } from "../types/automaton.js";
import { Sample, SampleInput } from "../types/sample.js";
import { Certificate } from "../types/solving.js";
import { ListArguments, SavedPage } from "../types/store.js";

const WHAT = { description: "What to save." };
const NAME = { nullable: true, description: "A label for people; it need not be unique." };
const WHICH = { description: "The id that saving gave." };
const DELETES = {
  description:
    "Deletes what was saved under this id; false if there is none. Jobs that were submitted with it are not affected.",
};

@Resolver()
class SavedResolver {
  @Mutation(() => Automaton, { description: "Reads an automaton and saves it under a new id." })
  async saveAutomaton(
    @Arg("input", () => AutomatonInput, WHAT) input: AutomatonInput,
    @Arg("name", () => String, NAME) name: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<Automaton> {
    const automaton = await context.engine.run(
      "readAutomaton",
      await resolveId(context, "automata", input, "input"),
      context,
    );
    return save(context, "automata", automaton, name ?? null);
  }

  @Mutation(() => Sample, { description: "Reads a sample and saves it under a new id." })
  async saveSample(
    @Arg("input", () => SampleInput, WHAT) input: SampleInput,
    @Arg("name", () => String, NAME) name: string | null | undefined,
    @Ctx() context: Context,
  ): Promise<Sample> {
    const sample = await context.engine.run("readSample", await resolveId(context, "samples", input, "input"), context);
    return save(context, "samples", sample, name ?? null);
  }

  @Query(() => Automaton, { nullable: true, description: "A saved automaton; null when there is none." })
  automaton(@Arg("id", () => ID, WHICH) id: string, @Ctx() context: Context): Promise<Automaton | null> {
    return find<Automaton>(context, "automata", id);
  }

  @Query(() => Sample, { nullable: true, description: "A saved sample; null when there is none." })
  sample(@Arg("id", () => ID, WHICH) id: string, @Ctx() context: Context): Promise<Sample | null> {
    return find<Sample>(context, "samples", id);
  }

  @Query(() => SavedPage, { description: "The saved automata." })
  automata(@Args(() => ListArguments) { first, after }: ListArguments, @Ctx() { store }: Context): Promise<SavedPage> {
    return list(store, "automata", first ?? DEFAULT_PAGE, after ?? null);
  }

  @Query(() => SavedPage, { description: "The saved samples." })
  samples(@Args(() => ListArguments) { first, after }: ListArguments, @Ctx() { store }: Context): Promise<SavedPage> {
    return list(store, "samples", first ?? DEFAULT_PAGE, after ?? null);
  }

  @Mutation(() => Boolean, DELETES)
  deleteAutomaton(@Arg("id", () => ID, WHICH) id: string, @Ctx() { store }: Context): Promise<boolean> {
    return remove(store, "automata", id);
  }

  @Mutation(() => Boolean, DELETES)
  deleteSample(@Arg("id", () => ID, WHICH) id: string, @Ctx() { store }: Context): Promise<boolean> {
    return remove(store, "samples", id);
  }
}

@Resolver(() => Certificate)
class DocumentResolver {
  @FieldResolver(() => String, { nullable: true })
  async document(
    @Root() { document, url }: Certificate,
    @Ctx() { engine, store, admit }: Context,
  ): Promise<string | null> {
    if (document !== null || !url) return document;
    const stored = await findDocument(store, url.slice(CERTIFICATE_ROUTE.length));
    if (!stored || stored.bytes > engine.inlineCertificateBytes) return null;
    admit?.({ values: 0, bytes: stored.bytes });
    return textOf(stored);
  }
}

export const STORE_RESOLVERS = [SavedResolver, DocumentResolver] as const;
