const GOLDEN_RATIO = 0.618_033_988_749_895;

/**
 * At most `size` of the items, in order and evenly spread. The place within each stride varies,
 * so that data with a period is not seen at one phase only.
 */
export function spread<Item>(items: ArrayLike<Item>, size: number): Item[] {
  if (items.length <= size) return Array.from(items);
  const border = (index: number): number => Math.floor((index * items.length) / size);
  return Array.from({ length: size }, (_, index) => {
    const stride = border(index + 1) - border(index);
    return items[border(index) + Math.floor(((index * GOLDEN_RATIO) % 1) * stride)];
  });
}
