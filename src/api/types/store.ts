import { ArgsType, GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type { Page } from "../../store/page.js";
import { DEFAULT_PAGE, LARGEST_PAGE, type Label } from "../../store/saved.js";
import { optional, required } from "./fields.js";
import { PageInfo } from "./page-info.js";

@ArgsType()
export class ListArguments {
  @optional(Int, `The size of the page, at most ${LARGEST_PAGE}.`, DEFAULT_PAGE)
  first?: number | null;

  @optional(String, "The endCursor of the page before.")
  after?: string | null;
}

@ObjectType({ description: "A saved automaton or sample, without its content." })
class SavedItem implements Label {
  @required(ID, "Stands for it in any problem.")
  id!: string;

  @optional(String, "The name that it was saved with.")
  name!: string | null;

  @required(GraphQLISODateTime, "When it was saved.")
  createdAt!: Date;
}

@ObjectType({ description: "A page of saved automata or samples, newest first." })
export class SavedPage implements Page<Label> {
  @required([SavedItem], "The items of this page.")
  nodes!: SavedItem[];

  @required(PageInfo, "Where it ends.")
  pageInfo!: PageInfo;
}
