/** How a tag is to be indexed (O'Keefe and Trotman, sections 5 and 6). */
export interface TagRule {
  /** What to index of the tag and its content: `all` by default. */
  readonly INEXscan?: "all" | "element" | "content" | "nothing";
  /** The name that queries know it by. */
  readonly INEXname?: string;
  /** Pairs of an attribute's name and its new name, or `-` to leave it out. */
  readonly INEXatts?: string;
  /** Whether its tags always end a word, or never. */
  readonly INEXword?: "break" | "join";
}
