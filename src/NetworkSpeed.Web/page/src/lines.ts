import type { Box, Element, Feature, LonLat } from "./api";

const pointsOf = (element: Feature<Element>) => element.geometry.coordinates as LonLat[];

/** Where on an element a station lies. Lines are drawn in the direction of travel, and stations count forward. */
export function placeAt(element: Feature<Element>, stationM: number): LonLat {
  const { from_m, to_m, direction } = element.properties;
  const points = direction === "forward" ? pointsOf(element) : pointsOf(element).toReversed();
  let from = points[0] ?? [0, 0];
  const squeeze = Math.cos((from[1] * Math.PI) / 180);
  const steps = points.map((to, i) => {
    const before = points[i - 1] ?? to;
    return { to, length: Math.hypot((to[0] - before[0]) * squeeze, to[1] - before[1]) };
  });
  let left = (steps.reduce((sum, step) => sum + step.length, 0) * (stationM - from_m)) / (to_m - from_m);
  for (const { to, length } of steps) {
    if (left < length) return [from[0] + ((to[0] - from[0]) * left) / length, from[1] + ((to[1] - from[1]) * left) / length];
    left -= length;
    from = to;
  }
  return from;
}

export const middleM = ({ properties }: Feature<Element>) => (properties.from_m + properties.to_m) / 2;

export const middleOf = (element: Feature<Element>) => placeAt(element, middleM(element));

export function boxOf(element: Feature<Element>): Box {
  return pointsOf(element).reduce<Box>(
    ([west, south, east, north], [lon, lat]) => [Math.min(west, lon), Math.min(south, lat), Math.max(east, lon), Math.max(north, lat)],
    [180, 90, -180, -90],
  );
}
