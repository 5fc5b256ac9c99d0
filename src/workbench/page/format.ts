export const PAGE_SIZE = 20;
/** The most characters of one item that the page asks for. */
const CLIP = 6000;

export function pageOf(page: number): { offset: number; limit: number; clip: number } {
  return { offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE, clip: CLIP };
}

export function figure(count: number): string {
  return count.toLocaleString("en-US");
}

export function tally(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function classes(...names: readonly (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
