// A bibliography shaped like DBLP, of any size. The same size always gives the same bytes.
// Authors, venues and title words keep coming as it grows, and a few of each are very common.
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Has the same number of papers at every size, so a query for this name is equally selective. */
export const RARE_AUTHOR = "Ottoline W. Brzezinska";
const RARE_PAPERS = 40;

const SEED = 1;
const BATCH_BYTES = 2 ** 20;
const ONSETS = "b br c ch d f g gr h j k l m n p pr qu r s sh st t tr v w z".split(" ");
const VOWELS = "a e i o u ia ou".split(" ");
const CODAS = ["", "", "n", "r", "l", "s", "m", "t"];
const COMMON_WORDS = (
  "of for and in the a on with to using based data system model analysis networks learning query " +
  "efficient approach distributed design information algorithm search database retrieval index"
).split(" ");
const ENTITIES = { uuml: 252, eacute: 233, ouml: 246 };

/** Different numbers give different words, but for a rare few. */
function word(number: number): string {
  let text = "";
  for (let rest = number + 200; rest > 0;) {
    text += ONSETS[rest % ONSETS.length];
    rest = Math.floor(rest / ONSETS.length);
    text += VOWELS[rest % VOWELS.length];
    rest = Math.floor(rest / VOWELS.length);
  }
  return text + CODAS[(number * 7 + (number >> 5)) % CODAS.length];
}

function name(number: number): string {
  const text = word(number);
  return text[0].toUpperCase() + text.slice(1);
}

class Records {
  private count = 0;
  private readonly generator = xoroshiro128plus(SEED);

  next(extraAuthor: string | undefined): string {
    this.count++;
    const isArticle = this.below(2) === 0;
    const [tag, folder] = isArticle ? ["article", "journals"] : ["inproceedings", "conf"];
    const venue = this.skewed(4 * Math.sqrt(this.count)) * 2 + Number(isArticle);
    const place = `${folder}/${word(venue)}`;
    const year = 2024 - Math.floor(55 * this.share() ** 2);
    const page = 1 + this.below(900);
    const id = `${name(this.below(5000))}${this.count.toString(36)}`;
    const authors = Array.from({ length: 1 + this.below(3) + this.below(3) }, () => this.author());
    const fields = [
      ...[...authors, ...(extraAuthor ? [extraAuthor] : [])].map((each) => ["author", each]),
      ["title", this.title()],
      ["pages", `${page}-${page + this.below(25)}`],
      ["year", year],
      ...(isArticle
        ? [
            ["volume", 1 + this.below(60)],
            ["journal", `J. ${name(venue)} ${name(venue * 3)}`],
            ["number", 1 + this.below(12)],
          ]
        : [
            ["booktitle", word(venue).toUpperCase()],
            ["crossref", `${place}/${year}`],
          ]),
      ["ee", `https://doi.org/10.${1000 + (venue % 200)}/${year}.${this.below(10_000_000)}`],
      ["url", `db/${place}/${word(venue)}${year}.html#${id}`],
    ];
    const changed = `${2015 + this.below(10)}-0${1 + this.below(9)}-${10 + this.below(19)}`;
    const content = fields.map(([field, value]) => `<${field}>${value}</${field}>\n`).join("");
    return `<${tag} mdate="${changed}" key="${place}/${id}">\n${content}</${tag}>\n`;
  }

  private author(): string {
    const person = Math.floor((100 + this.count) * this.share() ** 2);
    const mixed = Math.imul(person, 0x9e3779b1) >>> 0;
    const given = name(Math.floor(20_000 * ((mixed % 1009) / 1009) ** 3));
    const initial = mixed % 5 === 0 ? ` ${name(mixed % 26)[0]}.` : "";
    const accent = mixed % 23 === 0 ? `&${Object.keys(ENTITIES)[mixed % 3]};n` : "";
    return `${given}${initial} ${name(300 + Math.floor(person / 3))}${accent}`;
  }

  private title(): string {
    const words = Array.from({ length: 5 + this.below(11) }, () => {
      const rank = this.skewed(150 * Math.sqrt(this.count));
      return COMMON_WORDS[rank] ?? (rank % 2 === 0 ? name(rank) : word(rank));
    });
    if (this.below(100) === 0) words[1] = `<i>${words[1]}</i>`;
    return `${words.join(" ")}.`;
  }

  private share(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  private below(limit: number): number {
    return Math.floor(this.share() * limit);
  }

  /** Zipf's law: the chance of a number is inverse to it. */
  private skewed(limit: number): number {
    return Math.floor(limit ** this.share()) - 1;
  }
}

export function writeDblp(file: string, bytes: number): void {
  const declarations = Object.entries(ENTITIES).map(([id, code]) => `<!ENTITY ${id} "&#${code};">`);
  writeFileSync(join(dirname(file), "generated.dtd"), declarations.join("\n"));
  const descriptor = openSync(file, "w");
  const records = new Records();
  let batch =
    '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE dblp SYSTEM "generated.dtd">\n<dblp>\n';
  for (let written = 0, rare = 0; written + batch.length < bytes;) {
    const isRare = written + batch.length > (bytes * (rare + 0.5)) / RARE_PAPERS;
    if (isRare) rare++;
    batch += records.next(isRare ? RARE_AUTHOR : undefined);
    if (batch.length < BATCH_BYTES) continue;
    written += writeSync(descriptor, batch);
    batch = "";
  }
  writeSync(descriptor, `${batch}</dblp>\n`);
  closeSync(descriptor);
}
