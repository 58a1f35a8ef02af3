const HEIGHT = 16;
const LETTER = 7;
const LONGEST = 170;

/**
 * Finds each name a side of its mark where it covers no earlier name or mark. One that finds none is left out.
 * @param {{ name: string, x: number, y: number }[]} marks In pixels, the most important first.
 * @param {number} width Of the plot.
 */
export function placeNames(marks, width) {
  const taken = marks.map(({ x, y }) => [x - 5, y - 5, x + 5, y + 5]);
  return marks.map(({ name, x, y }, rank) => {
    const length = Math.min(LONGEST, LETTER * name.length);

    // The front falls to the right, so the space above and right of it is free.
    const spots = [[9, -17], [11, -8], [9, 1], [-length / 2, -25], [-length, -23], [-length - 11, -8], [9, 9]]
      .map(([dx, dy]) => ({ dx, dy, box: [x + dx, y + dy, x + dx + length, y + dy + HEIGHT] }))
      .filter(({ box }) => box[0] >= 0 && box[2] <= width);
    const spot = spots.find(({ box }) => taken.every(other => box[2] <= other[0] || box[0] >= other[2] || box[3] <= other[1] || box[1] >= other[3]))
      ?? (rank === 0 ? spots[0] : undefined);
    if (!spot) return { show: false };
    taken.push(spot.box);
    const align = spot.dx > 0 ? 'left' : spot.dx + length > 0 ? 'center' : 'right';
    const offset = [spot.dx + { left: 0, center: length / 2, right: length }[align], spot.dy + HEIGHT / 2];
    return { position: 'inside', align, offset, width: LONGEST, overflow: 'truncate' };
  });
}
