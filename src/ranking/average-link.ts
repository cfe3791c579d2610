/**
 * Joins the two most alike groups until no two are, on average, `threshold` alike.
 * `likeness` is a symmetric matrix, which is used up. Groups and members are in index order.
 */
export function averageLink(likeness: Float64Array[], threshold: number): number[][] {
  const size = likeness.length;
  const groups = new Map(Array.from({ length: size }, (_, index) => [index, [index]]));
  const between = (a: number, b: number) => likeness[a]?.[b] ?? 0;
  const nearestTo = (a: number): number => {
    let nearest = -1;
    for (const b of groups.keys()) {
      if (b !== a && between(a, b) >= threshold && (nearest < 0 || between(a, b) > between(a, nearest))) nearest = b;
    }
    return nearest;
  };
  const join = (kept: number, gone: number) => {
    const [first = [], second = []] = [groups.get(kept), groups.get(gone)];
    groups.delete(gone);
    for (const other of groups.keys()) {
      const mean =
        (first.length * between(kept, other) + second.length * between(gone, other)) / (first.length + second.length);
      (likeness[kept] as Float64Array)[other] = mean;
      (likeness[other] as Float64Array)[kept] = mean;
    }
    groups.set(kept, [...first, ...second]);
  };

  // A chain of nearest neighbours ends in a mutual pair, which is always safe to join: quadratic in all.
  for (let start = 0; start < size; start += 1) {
    const chain: number[] = [];
    while (groups.has(start) || chain.length > 0) {
      if (chain.length === 0) chain.push(start);
      const [last, previous] = [chain.at(-1) as number, chain.at(-2)];
      const nearest = nearestTo(last);
      if (nearest < 0) break;
      if (previous === undefined || between(last, nearest) > between(last, previous)) chain.push(nearest);
      else {
        join(Math.min(last, previous), Math.max(last, previous));
        chain.length -= 2;
      }
    }
  }
  return [...groups.values()].map((members) => members.sort((a, b) => a - b));
}
