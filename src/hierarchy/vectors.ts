/** Weights by feature; a missing feature weighs nothing. */
export type Vector<Feature> = Map<Feature, number>;

export function addTo<Feature>(vector: Vector<Feature>, feature: Feature, weight = 1): void {
  vector.set(feature, (vector.get(feature) ?? 0) + weight);
}

export function norm<Feature>(vector: Vector<Feature>): number {
  return Math.sqrt(dot(vector, vector));
}

export function cosine<Feature>(a: Vector<Feature>, b: Vector<Feature>): number {
  const product = dot(a, b);
  return product && Math.min(1, product / (norm(a) * norm(b)));
}

export function dot<Feature>(a: Vector<Feature>, b: Vector<Feature>): number {
  if (a.size > b.size) return dot(b, a);
  let sum = 0;
  for (const [feature, weight] of a) sum += weight * (b.get(feature) ?? 0);
  return sum;
}

/** Heaviest first; equals stay in the order they came. */
export function heaviest<Feature>(vector: ReadonlyMap<Feature, number>): [Feature, number][] {
  return [...vector].sort((a, b) => b[1] - a[1]);
}
