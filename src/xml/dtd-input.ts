import type { RlxError } from "../errors/error.js";
import { NCNAME } from "./characters.js";
import type { ReadContext } from "./context.js";
import { placeAfter } from "./decoder.js";
import type { Entities } from "./entities.js";
import { findExternal, readExternal, type Base, type ExternalFile } from "./external.js";
import { Fault } from "./fault.js";

type ParameterEntity = ({ readonly text: string } | { readonly systemId: string }) & {
  /** Of the text that declares it. */
  readonly base: Base | undefined;
};

interface Frame {
  readonly text: string;
  at: number;
  /** Of an external file. The document's own DOCTYPE and internal entities have none. */
  readonly file?: string;
  readonly base: Base | undefined;
  /** Outside the internal subset, where references may stand inside declarations. */
  readonly external: boolean;
  readonly entity?: string;
}

const SPACES = /[ \t\n\r]+/y;
const PARAMETER_REFERENCE = new RegExp(`%${NCNAME};`, "uy");
const LITERAL = /"[^"]*"|'[^']*'/y;

/** The tokens of a DTD, read through the parameter entities that it refers to. */
export class DtdInput {
  readonly parameters = new Map<string, ParameterEntity>();
  /** The text being read, and the texts that referred to it. */
  frame: Frame;
  private readonly outer: Frame[] = [];
  /** The document has put words of its own into the DTD that the user named. */
  private steered = false;
  private readonly filesRead = new Set<string>();

  constructor(
    doctype: string,
    base: Base | undefined,
    private readonly context: ReadContext,
    private readonly entities: Entities,
  ) {
    this.frame = { text: doctype, at: 0, base, external: false };
  }

  get atEnd(): boolean {
    return this.frame.at === this.frame.text.length;
  }

  /** Whether the text here is on the word of the user, rather than of the document. */
  get trusted(): boolean {
    return this.frame.base?.trusted === true && !this.steered;
  }

  take(token: string): boolean {
    if (!this.frame.text.startsWith(token, this.frame.at)) return false;
    this.frame.at += token.length;
    return true;
  }

  /** `pattern` is sticky. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.frame.at;
    const found = pattern.exec(this.frame.text)?.[0];
    this.frame.at += found?.length ?? 0;
    return found;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.expected(`"${token}"`);
  }

  require(pattern: RegExp, what: string): string {
    const found = this.match(pattern);
    if (found === undefined) throw this.expected(what);
    return found;
  }

  literal(): string {
    return this.require(LITERAL, "a value in quotes").slice(1, -1);
  }

  /** Skips space inside a declaration. A reference, and the end of its text, count as space. */
  space(): boolean {
    for (let skipped = false; ; skipped = true) {
      if (this.match(SPACES)) continue;
      if (!this.frame.external) return skipped;
      if (this.atEnd && this.frame.entity !== undefined) this.leave();
      else if (!this.enterReference()) return skipped;
    }
  }

  requireSpace(): void {
    if (!this.space()) throw this.expected("a space");
  }

  /** Skips to the next declaration, or to the end of `subset`. */
  skipToDeclaration(subset: Frame): void {
    for (;;) {
      this.match(SPACES);
      if (this.atEnd && this.frame !== subset) this.leave();
      else if (!this.enterReference()) return;
    }
  }

  /** Goes on in the text of the parameter entity that is referred to here, if there is one. */
  enterReference(): boolean {
    const name = this.match(PARAMETER_REFERENCE)?.slice(1, -1);
    if (name !== undefined) this.enterEntity(name);
    return name !== undefined;
  }

  enterEntity(name: string): void {
    const { dtd } = this.entities;
    if (this.frame.entity === name || this.outer.some(({ entity }) => entity === name)) {
      throw new Fault(`The entity %${name}; contains itself.`, 0);
    }
    const entity = this.parameters.get(name);
    const { base, external } = this.frame;
    if (entity && base?.trusted && !entity.base?.trusted) this.steered = true;
    if (!external) dtd.hasInternalParameterReferences = true;
    if (entity && "systemId" in entity) {
      const found = findExternal(entity.systemId, entity.base, this.context);
      if (found) return this.enterFile(found, name);
    }
    if (!entity || "systemId" in entity) dtd.unread ??= entity?.systemId ?? `%${name};`;
    const text = entity && "text" in entity ? entity.text : "";
    this.enter({ text, at: 0, base, external, entity: name });
  }

  enterFile({ file, base }: ExternalFile, entity?: string): void {
    const { text, start } = readExternal(file, this.context);
    if (!this.filesRead.has(file)) this.entities.allowFor(text.length);
    this.filesRead.add(file);
    this.enter({ text, at: start, file, base, external: true, entity });
  }

  leave(): void {
    [this.frame] = this.outer.splice(-1);
  }

  expected(what: string): Fault {
    const [next] = this.frame.text.slice(this.frame.at, this.frame.at + 2);
    const found = this.atEnd ? "it ends here" : `found ${JSON.stringify(next)}`;
    return new Fault(`Expected ${what} in the DTD, but ${found}.`, 0);
  }

  /** Moves a fault to the place reached in the innermost file, or in the DOCTYPE. */
  placed(fault: Fault): RlxError {
    const frames = [...this.outer, this.frame];
    const { text, at, file } = frames.findLast((frame) => frame.file !== undefined) ?? frames[0];
    const before = text.slice(0, at);
    if (file === undefined) return fault.movedTo(Buffer.byteLength(before));
    return fault.completed(placeAfter(before, text, file));
  }

  private enter(frame: Frame): void {
    this.entities.checkDepth(this.outer.length + 1, 0);
    this.entities.spend(frame.text.length, 0);
    this.outer.push(this.frame);
    this.frame = frame;
  }
}
