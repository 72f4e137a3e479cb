import { type FieldNode, type GraphQLResolveInfo, Kind, type SelectionSetNode } from "graphql";

/** The fields that are asked of an object, with the fragments expanded. */
export function selectedFields({ fieldNodes, fragments }: GraphQLResolveInfo): FieldNode[] {
  const within = (selectionSet: SelectionSetNode | undefined): FieldNode[] =>
    (selectionSet?.selections ?? []).flatMap((node) => {
      if (node.kind === Kind.FIELD) return node;
      return within((node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node).selectionSet);
    });
  return fieldNodes.flatMap(({ selectionSet }) => within(selectionSet));
}
